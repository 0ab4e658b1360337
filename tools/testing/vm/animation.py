# SPDX-License-Identifier: GPL-2.0
"""Turn the emulator's film, one picture for each waveform, into a GIF or an APNG."""

import re
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageOps

RECORD = re.compile(rb"(\d+) (\d+) (full|partial)\nP6\s(\d+)\s(\d+)\s255\s")
# Browsers slow down shorter frames, and nobody watches a longer pause.
SHORTEST_MS = 20
LONGEST_PAUSE_MS = 2000


def flash(picture: Image.Image) -> list[Image.Image]:
    """What the eye sees of a full refresh; an impression, since the model has no particles."""
    negative = ImageOps.invert(picture.convert("L")).convert("RGB")
    return [negative, Image.new("RGB", picture.size, "black"),
            Image.new("RGB", picture.size, "white"), negative]


def appearances(film: bytes) -> Iterator[tuple[int, Image.Image, bool]]:
    """Each picture with the microsecond at which it appears, and whether it is at rest."""
    offset = 0
    while record := RECORD.match(film, offset):
        start, end, size = int(record[1]), int(record[2]), (int(record[4]), int(record[5]))
        offset = record.end() + 3 * size[0] * size[1]
        picture = Image.frombytes("RGB", size, film[record.end():offset])
        if record[3] == b"full":
            phases = flash(picture)
            for index, phase in enumerate(phases):
                yield start + (end - start) * index // len(phases), phase, False
        yield end, picture, True


def save(film: bytes, path: Path) -> None:
    times, pictures, at_rest = zip(*appearances(film))
    durations = [max((later - time) // 1000, SHORTEST_MS) for time, later in zip(times, times[1:])]
    durations = [min(duration, LONGEST_PAUSE_MS) if rests else duration
                 for duration, rests in zip([*durations, LONGEST_PAUSE_MS], at_rest)]
    pictures[0].save(path, "GIF" if path.suffix.lower() == ".gif" else "PNG", save_all=True,
                     append_images=pictures[1:], loop=0,
                     duration=durations if len(durations) > 1 else durations[0])
