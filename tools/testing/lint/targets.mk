# SPDX-License-Identifier: GPL-2.0

SOURCE_LINTERS := lint-checkpatch lint-shellcheck lint-flake8 lint-mypy lint-modules
LINTERS += $(SOURCE_LINTERS)

.PHONY: $(SOURCE_LINTERS)
$(SOURCE_LINTERS): lint-%:
	PYTHON=$(PYTHON) tools/testing/lint/run $*
