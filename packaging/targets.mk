# SPDX-License-Identifier: GPL-2.0

OVERLAYS := $(patsubst dts/overlays/%-overlay.dts,build/overlays/%.dtbo, \
	$(wildcard dts/overlays/*-overlay.dts))

.PHONY: overlays
overlays: $(OVERLAYS) ## Build the device tree overlays into build/overlays

# dtc exempts a fragment from its unit address check only if it is not dormant.
build/overlays/%.dtbo: dts/overlays/%-overlay.dts $(wildcard dts/overlays/*.dtsi)
	@mkdir -p $(@D)
	@cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	@dtc -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $(@:.dtbo=.dts)
