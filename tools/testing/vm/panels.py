# SPDX-License-Identifier: GPL-2.0
"""The supported panels, from dts/panels.tsv."""

from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[3]


class Board(NamedTuple):
    name: str
    compatible: str
    controller: str
    width: int
    height: int
    inks: str
    wiring: str


def read_boards() -> dict[str, Board]:
    boards = {}
    for line in (TOP / "dts/panels.tsv").read_text().splitlines():
        if not line.startswith("#"):
            name, compatible, controller, pixels, inks, wiring = line.split("\t")[:6]
            width, height = map(int, pixels.split("x"))
            boards[name] = Board(name, compatible, controller, width, height, inks, wiring)
    return boards


# By the name that --panel takes, which may end in a parameter.
BOARDS = read_boards()
BY_COMPATIBLE = {board.compatible: board for board in BOARDS.values()}
OVERLAYS = [name for name in BOARDS if "," not in name]
