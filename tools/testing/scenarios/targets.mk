# SPDX-License-Identifier: GPL-2.0

.PHONY: test-readings
test-readings: ## Test every board under every combination of open readings; slow
	EPD_ALL_READINGS=1 $(MAKE) test \
		PYTEST_ARGS="tools/testing/scenarios/test_boards.py -k readings $(PYTEST_ARGS)"
