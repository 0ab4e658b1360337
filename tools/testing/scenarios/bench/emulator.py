# SPDX-License-Identifier: GPL-2.0
"""The emulated panel on one chip select: its glass, counters and faults."""

import itertools
from pathlib import Path

from .kernel import write
from .picture import Picture


class Emulator:
    def __init__(self, cs: int) -> None:
        self.cs = cs
        self.debugfs = Path(f"/sys/kernel/debug/epd-emu/cs{cs}")

    def control(self, words: str) -> None:
        write(self.debugfs / "control", words)

    def fault(self, words: str) -> None:
        """Such as "absent", "none", "spi-error after-bytes 100" or "brownout in-refresh"."""
        self.control(f"fault {words}")

    def stats(self) -> dict[str, int | str]:
        pairs = (line.split(None, 1) for line in (self.debugfs / "stats").read_text().splitlines())
        return {key: int(value) if value.lstrip("-").isdigit() else value for key, value in pairs}

    def refreshes(self) -> tuple[int, int]:
        """The full and the partial ones."""
        stats = self.stats()
        return int(stats["full_refreshes"]), int(stats["partial_refreshes"])

    def glass(self) -> Picture:
        """In native orientation."""
        return Picture.from_ppm((self.debugfs / "glass").read_bytes())

    def violations(self) -> list[str]:
        """Since the boot."""
        return (self.debugfs / "violations").read_text().splitlines()

    def readings(self) -> list[str]:
        """Every combination of the chip's open readings, as control("reading ...") takes it."""
        lines = (self.debugfs / "readings").read_text().splitlines()
        choices = [line.split()[1:] for line in lines]
        return [":".join(choice) for choice in itertools.product(*choices)]

    def settle(self) -> None:
        """Wait until BUSY and the bus have been quiet for 3 s."""
        self.control("settle")
