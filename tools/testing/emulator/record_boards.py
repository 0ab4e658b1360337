# SPDX-License-Identifier: GPL-2.0
"""In the guest: take each board named through its kinds of refresh, marking the trace."""

import sys

from bench import WHITE, Picture
from bench.panel import Panel
from refitting import refit


def has_partial(panel: Panel) -> bool:
    try:
        panel.set("partial", 1)
    except OSError:
        return False
    return True


def record(name: str) -> None:
    panel = refit(name)
    white = Picture(*panel.size, WHITE)
    black = white.inverted()

    with panel.kms() as kms:
        def show(step: str, picture: Picture) -> None:
            panel.control(f"mark {name}/{step}")
            kms.show(picture)
            panel.wait_state()
            panel.control("mark between")

        show("full", black)
        if has_partial(panel):
            # Some boards start their partials with a full refresh of another kind.
            show("first-partial", black.inverted((8, 8, 8, 16)))
            show("partial", black.inverted((32, 8, 8, 16)))
        show("full-again", white)
        if "fast" in panel.get("modes").split():
            panel.set("mode", "fast")
            show("fast", black)


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        record(argument)
