# SPDX-License-Identifier: GPL-2.0
"""A small KMS client: dumb buffers, modesets, page flips and damage."""

import fcntl
import mmap
import os
import struct
from array import array
from collections.abc import Sequence

from .picture import Box, Picture

# Numbers and layouts from drm.h and drm_mode.h.
GETRESOURCES = 0xa0, "4Q8I"
GETCRTC = 0xa1, "Q7I68s"
SETCRTC = 0xa2, "Q7I68s"
GETCONNECTOR = 0xa7, "4Q12I"
GETFB = 0xad, "7I"
ADDFB = 0xae, "7I"
PAGE_FLIP = 0xb0, "4IQ"
DIRTYFB = 0xb1, "4IQ"
CREATE_DUMB = 0xb2, "6IQ"
MAP_DUMB = 0xb3, "2IQ"
PAGE_FLIP_EVENT = 1
MODE_SIZE = 68


def address(buffer: "array[int]") -> int:
    return buffer.buffer_info()[0]


class Buffer:
    def __init__(self, client: "Kms", width: int, height: int) -> None:
        handle, self.pitch, size = client.call(CREATE_DUMB, height, width, 32, 0, 0, 0, 0)[4:]
        self.id = client.call(ADDFB, 0, width, height, self.pitch, 32, 24, handle)[0]
        self.memory = mmap.mmap(client.fd, size, offset=client.call(MAP_DUMB, handle, 0, 0)[2])

    def draw(self, picture: Picture) -> None:
        self.memory[:self.pitch * picture.height] = picture.pitched(self.pitch)


class Kms:
    """A client with two buffers, on a device with one CRTC and one connector."""

    def __init__(self, path: str) -> None:
        self.fd = os.open(path, os.O_RDWR)
        try:
            self.set_up()
        except OSError:
            # Or it would stay the device's master.
            os.close(self.fd)
            raise

    def set_up(self) -> None:
        crtc, self.connector, mode = array("I", [0]), array("I", [0]), array("B", bytes(MODE_SIZE))
        self.call(GETRESOURCES, 0, address(crtc), address(self.connector), 0, 0, 1, 1, *[0] * 5)
        self.crtc = crtc[0]

        # Asking for no modes makes the kernel look for them.
        for count in 0, 1:
            answer = self.call(GETCONNECTOR, 0, address(mode), 0, 0, count, 0, 0, 0,
                               self.connector[0], *[0] * 7)
        self.millimetres = answer[12], answer[13]
        self.mode = mode.tobytes()
        width, height = struct.unpack_from("4xH8xH", self.mode)
        self.size = width, height
        self.front, self.back = Buffer(self, *self.size), Buffer(self, *self.size)
        self.enabled = False

    def call(self, request: tuple[int, str], *fields: int | bytes) -> tuple[int, ...]:
        number, layout = request
        argument = bytearray(struct.pack(layout, *fields))
        fcntl.ioctl(self.fd, 3 << 30 | len(argument) << 16 | ord("d") << 8 | number, argument)
        return struct.unpack(layout, argument)

    def modeset(self, buffer: Buffer, x: int = 0, y: int = 0) -> None:
        self.call(SETCRTC, address(self.connector), 1, self.crtc, buffer.id, x, y, 0, 1, self.mode)
        self.enabled = True

    def disable(self) -> None:
        self.call(SETCRTC, 0, 0, self.crtc, 0, 0, 0, 0, 0, b"")
        self.enabled = False

    def flip(self, buffer: Buffer) -> None:
        """Flip, and wait for the event."""
        self.call(PAGE_FLIP, self.crtc, buffer.id, PAGE_FLIP_EVENT, 0, 0)
        os.read(self.fd, 1024)

    def dirty(self, buffer: Buffer, boxes: Sequence[Box] = ()) -> None:
        clips = array("H", [edge for x, y, width, height in boxes
                            for edge in (x, y, x + width, y + height)])
        self.call(DIRTYFB, buffer.id, 0, 0, len(boxes), address(clips) if boxes else 0)

    def show(self, picture: Picture) -> None:
        """Commit a whole frame without damage clips: a modeset at first, then page flips."""
        self.front, self.back = self.back, self.front
        self.front.draw(picture)
        if self.enabled:
            self.flip(self.front)
        else:
            self.modeset(self.front)

    def update(self, picture: Picture, *boxes: Box) -> None:
        """Draw in the buffer on show, and report these boxes as its damage."""
        self.front.draw(picture)
        self.dirty(self.front, boxes)

    def scanout(self) -> Picture:
        """The frame that is on show, whoever drew it."""
        shown = self.call(GETCRTC, 0, 0, self.crtc, 0, 0, 0, 0, 0, b"")[3]
        _, _, height, pitch, _, _, handle = self.call(GETFB, shown, *[0] * 6)
        offset = self.call(MAP_DUMB, handle, 0, 0)[2]
        with mmap.mmap(self.fd, pitch * height, offset=offset) as memory:
            return Picture.from_pitched(*self.size, pitch, memory[:])

    def close(self) -> None:
        for buffer in self.front, self.back:
            buffer.memory.close()
        os.close(self.fd)

    def __enter__(self) -> "Kms":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
