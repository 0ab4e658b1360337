# SPDX-License-Identifier: GPL-2.0
"""Tell the kernel's complaints about itself from the messages of a working driver."""

import re

WARNING = re.compile(r"^.*(?:-+\[ cut here \]|\bWARNING:|\bBUG:|\bOops\b|Kernel panic|UBSAN:"
                     r"|\bINFO: |Call Trace:|new suspected memory leaks|\*ERROR\*)", re.MULTILINE)
MOST_LINES = 120


def first_warning(log: str) -> str:
    """The log from its first warning on, or nothing."""
    found = WARNING.search(log)
    return "\n".join(log[found.start():].splitlines()[:MOST_LINES]) if found else ""
