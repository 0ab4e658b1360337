# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epaper-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of SPI e-paper panels

maintainers:
  - dri-devel@lists.freedesktop.org

description:
  An electrophoretic panel with its controller on the glass. The controller
  takes commands and pixels over SPI, makes its own driving voltages, and
  signals on a BUSY line while it works.

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  reg:
    maxItems: 1

  busy-gpios:
    maxItems: 1
    description:
      The BUSY output, active while the controller is busy. Absent if it is
      not wired.

  dc-gpios:
    maxItems: 1
    description:
      The D/C input, active for data and inactive for commands. Absent if the
      controller is strapped for 9-bit words, which carry that bit themselves.

  spi-3wire:
    type: boolean
    description:
      The host can turn the controller's single data line round and read from
      it. This says nothing about the length of a word.

  vcom-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The magnitude of the negative common electrode voltage, for glass that
      is labelled with its own.

  thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The name of a thermal zone that follows the temperature of the glass.

  firmware-name:
    maxItems: 1
    description:
      A file with the waveforms for this glass.

required:
  - compatible
  - reg
  - reset-gpios

additionalProperties: true
...
