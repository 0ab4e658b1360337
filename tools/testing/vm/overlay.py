# SPDX-License-Identifier: GPL-2.0
"""Apply a Raspberry Pi overlay and its parameters as the Pi's firmware does.

fdtoverlay merges, but knows nothing of __overrides__. This covers the forms of
override that our overlays use: strings, 32-bit cells, booleans, lookup tables
and fragment switches.
"""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import libfdt

WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "n": 0, "no": 0, "off": 0, "false": 0}
OVERRIDE = re.compile(r"(?P<name>[^:?{]+)(?::(?P<offset>\d+)|(?P<flag>\?))?(?:\{(?P<table>.*)\})?")
ROOM_TO_GROW = 4096


def children(tree: libfdt.Fdt, node: int) -> Iterator[int]:
    child = tree.first_subnode(node, libfdt.QUIET_NOTFOUND)
    while child >= 0:
        yield child
        child = tree.next_subnode(child, libfdt.QUIET_NOTFOUND)


def properties(tree: libfdt.Fdt, node: int) -> dict[str, bytes]:
    found = {}
    offset = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND) if node >= 0 else -1
    while offset >= 0:
        entry = tree.get_property_by_offset(offset)
        found[entry.name] = bytes(entry)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
    return found


def find(tree: libfdt.Fdt, path: str) -> int:
    """A node's offset, negative if there is none. Any change to the tree voids it."""
    return int(tree.path_offset(path, libfdt.QUIET_NOTFOUND))


def path_of(tree: libfdt.Fdt, node: int) -> str:
    return f"{path_of(tree, tree.parent_offset(node))}/{tree.get_name(node)}" if node else ""


def parse_number(text: str) -> int:
    if text in WORDS:
        return WORDS[text]
    if re.fullmatch(r"0[0-7]*|[1-9][0-9]*|0[xX][0-9a-fA-F]+", text):
        number = int(text, 8 if re.match("0[0-7]", text) else 0)
        if number < 1 << 32:
            return number
    raise ValueError(f"'{text}' is not on, off or a number from 0 to {(1 << 32) - 1}")


def rename(tree: libfdt.Fdt, path: str, name: str) -> None:
    """Rename a node, also in the tables that say where its references are."""
    for table in ("", "/__local_fixups__"):
        if (node := find(tree, table + path)) >= 0:
            tree.set_name(node, name)

    old = re.compile(rb"(?<![^\0])" + re.escape(path.encode()) + rb"(?=[:/])")
    new = f"{path.rpartition('/')[0]}/{name}".encode()
    for label, uses in properties(tree, find(tree, "/__fixups__")).items():
        tree.setprop(find(tree, "/__fixups__"), label, old.sub(new, uses))


def switch_fragments(tree: libfdt.Fdt, switches: str, value: str) -> None:
    for sign, number in re.findall(r"([-+=!])(\d+)", switches):
        awake = sign == "+" if sign in "+-" else bool(parse_number(value)) == (sign == "=")
        old, new = ("__dormant__", "__overlay__") if awake else ("__overlay__", "__dormant__")
        rename(tree, f"/fragment@{number}/{old}", new)


def override_property(tree: libfdt.Fdt, node: int, override: str, value: str) -> None:
    form = OVERRIDE.fullmatch(override)
    if not form:
        raise ValueError(f"the bench does not know overrides of the form '{override}'")
    name = form["name"]

    if form["table"]:
        table = dict(entry.split("=") for entry in form["table"].split(","))
        if value not in table:
            raise ValueError(f"'{value}' is not one of {', '.join(table)}")
        value = table[value]

    if form["flag"]:
        if parse_number(value):
            tree.setprop(node, name, b"")
        else:
            tree.delprop(node, name, libfdt.QUIET_NOTFOUND)
    elif form["offset"]:
        offset, number = int(form["offset"]), parse_number(value)
        cells = bytearray(properties(tree, node).get(name, b"").ljust(offset + 4, b"\0"))
        cells[offset:offset + 4] = number.to_bytes(4, "big")
        tree.setprop(node, name, bytes(cells))
        if name == "reg":
            unit = tree.get_name(node).partition("@")[0]
            rename(tree, path_of(tree, node), f"{unit}@{number:x}")
    elif name == "name":
        rename(tree, path_of(tree, node), value)
    else:
        tree.setprop_str(node, name, value)


def set_parameter(tree: libfdt.Fdt, parameter: str) -> None:
    name, equals, value = parameter.partition("=")
    overrides = properties(tree, find(tree, "/__overrides__"))
    if name not in overrides:
        raise ValueError(f"unknown parameter '{name}'; valid: {' '.join(sorted(overrides))}")

    value = value if equals else "true"
    for target, text in re.findall(rb"(....)([^\0]*)\0", overrides[name], re.DOTALL):
        try:
            if phandle := int.from_bytes(target, "big"):
                override_property(tree, tree.node_offset_by_phandle(phandle), text.decode(), value)
            else:
                switch_fragments(tree, text.decode(), value)
        except ValueError as error:
            raise ValueError(f"parameter '{name}': {error}") from None


def drop_labels(tree: libfdt.Fdt) -> None:
    """The firmware keeps labels private; libfdt would copy them into the base."""
    for fragment in [path_of(tree, node) for node in children(tree, 0)]:
        if (node := find(tree, f"{fragment}/__overlay__")) >= 0:
            tree.delprop(node, "phandle", libfdt.QUIET_NOTFOUND)
    if (node := find(tree, "/__symbols__")) >= 0:
        tree.del_node(node)


def merge(base: bytes, overlay: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "base").write_bytes(base)
        Path(scratch, "overlay").write_bytes(overlay)
        result = subprocess.run(["fdtoverlay", "-i", "base", "-o", "merged", "overlay"],
                                cwd=scratch, capture_output=True, text=True)
        if result.returncode:
            raise ValueError(f"the overlay does not fit the tree: {result.stderr.strip()}")
        return Path(scratch, "merged").read_bytes()


def apply(base: bytes, overlay: bytes, params: list[str]) -> bytes:
    """Merge the overlay into the base, given parameters as in a dtoverlay line."""
    tree = libfdt.Fdt(overlay)
    tree.resize(len(overlay) + ROOM_TO_GROW + sum(len(parameter) for parameter in params))
    for parameter in params:
        set_parameter(tree, parameter)
    drop_labels(tree)
    tree.pack()
    return merge(base, bytes(tree.as_bytearray()))
