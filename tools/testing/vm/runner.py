# SPDX-License-Identifier: GPL-2.0
"""One run of the bench: build, boot, save the results and judge them."""

import os
import shutil
import subprocess
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from PIL import Image

import animation
import devicetree
import guest
import kernel_log
import options
import products
import qemu
from devicetree import Wiring
from panels import TOP

TIMED_OUT = 124
MISBEHAVED = 125
BASE_TREE = "build/board.dtb"
# The guest has its own of these, which the host's must not cover.
GUESTS_OWN = ["/proc", "/sys", "/dev", "/dev/pts", "/run", "/usr", "/usr/lib"]


def complain(message: str) -> None:
    print(f"run: {message}", file=sys.stderr)


def emulator_parameters(args: Namespace, wiring: list[Wiring]) -> str:
    values: dict[str, object] = {
        name: ",".join(map(str, column)) for name, column in zip(Wiring._fields, zip(*wiring))}
    values.update(fault=args.fault, reading=args.reading, seed=args.seed, host=args.host,
                  trace=1 if args.trace else None, film=1 if args.animation else None,
                  busy_irq=0 if args.no_busy_irq else None,
                  reset_cuts_power=1 if args.reset_cuts_power else None)
    return " ".join(f"{name}={value}" for name, value in values.items() if value is not None)


def outputs(args: Namespace) -> dict[str, list[Path]]:
    """Where the user wants each of the emulator's files."""
    return {"glass": args.png, "trace": args.trace, "film": args.animation}


def shared_directory() -> Path | None:
    here = Path.cwd()
    if here == Path("/") or str(here) in GUESTS_OWN or here.parts[1] in ("proc", "sys"):
        return None
    return here


def describe_job(args: Namespace, wiring: list[Wiring], interactive: bool) -> dict[str, str | int]:
    return {
        "directory": os.getcwd(),
        "directory_is_shared": int(bool(shared_directory())),
        "virtual_time": int(args.skip_idle),
        "kmemleak": int(args.debug and args.kmemleak),
        "terminal": "{}x{}".format(*shutil.get_terminal_size()) if interactive else "",
        "export TERM": os.environ.get("TERM", "vt100") if interactive else "dumb",
        "emulator_parameters": emulator_parameters(args, wiring),
        "chip_selects": " ".join(str(wires.cs) for wires in wiring),
        "load_driver": int(not args.no_driver),
        "wanted": " ".join(name for name, paths in outputs(args).items() if paths),
    }


def boot(args: Namespace, tree: bytes, wiring: list[Wiring], folder: Path, results: Path) -> None:
    tools = ["build/emuctl"] if args.no_driver else ["build/emuctl", "build/epdctl"]
    kernel = products.kernel("debug" if args.debug else "plain", args.kernel)
    products.make(*tools)

    interactive = qemu.is_interactive()
    initramfs = guest.write_initramfs(folder, kernel, [TOP / tool for tool in tools],
                                      not args.no_driver, describe_job(args, wiring, interactive),
                                      args.command)
    (folder / "tree.dtb").write_bytes(tree)
    kernel_options = ["fbcon=map:1"] if args.console else []
    if args.debug and not args.kmemleak:
        kernel_options.append("kmemleak=off")
    command = qemu.command_line(kernel, kernel_options, initramfs, folder / "tree.dtb", results,
                                shared_directory(), args.skip_idle)
    qemu.run(command, interactive, args.timeout)


def read(path: Path) -> str:
    return path.read_text(errors="replace") if path.exists() else ""


def save_outputs(args: Namespace, wiring: list[Wiring], results: Path) -> None:
    for name, paths in outputs(args).items():
        for path, wires in zip(paths, wiring):
            source = results / f"{name}.{wires.cs}"
            if not source.exists():
                complain(f"{path} was not saved: the emulator was gone at the end")
            elif name == "glass":
                Image.open(source).save(path, "PNG")
            elif name == "film":
                animation.save(source.read_bytes(), path)
            else:
                path.write_bytes(source.read_bytes())


def judge(wiring: list[Wiring], results: Path) -> int:
    serial, status = read(results / "serial"), read(results / "status")
    if refused := read(results / "refused"):
        complain(f"the emulator refused its set-up:\n{refused.rstrip()}")
        return 2

    if "Attempted to kill init" in serial:
        serial = serial.partition("Kernel panic")[0]

    complaints = [f"violation on cs{wires.cs}: {line}" for wires in wiring
                  for line in read(results / f"violations.{wires.cs}").splitlines()]
    if warning := kernel_log.first_warning(serial):
        complaints.append(f"kernel warning:\n{warning}")
    for complaint in complaints:
        complain(complaint)
    if complaints:
        return MISBEHAVED
    if not status:
        complain(f"the guest stopped early; its last words:\n{serial[-2000:]}")
        return os.EX_SOFTWARE
    return int(status)


def run(args: Namespace, tree: bytes, wiring: list[Wiring], folder: Path) -> int:
    results = folder / "results"
    results.mkdir()
    try:
        boot(args, tree, wiring, folder, results)
    except subprocess.TimeoutExpired:
        complain(f"stopped after {args.timeout} s; the kernel's last words:\n"
                 + read(results / "serial")[-4000:])
        return TIMED_OUT
    finally:
        if args.kernel_log:
            args.kernel_log.write_text(read(results / "dmesg") or read(results / "serial"))
    save_outputs(args, wiring, results)
    return judge(wiring, results)


def main() -> int:
    parser = options.make_parser()
    args = parser.parse_args()
    try:
        try:
            if max(map(len, outputs(args).values())) > len(args.panel):
                raise ValueError("--png, --trace and --animation go once with each --panel")
            products.make(BASE_TREE, *map(devicetree.overlay_target, args.panel))
            tree, wiring = devicetree.build((TOP / BASE_TREE).read_bytes(), args.panel, args.glass)
        except ValueError as error:
            parser.error(str(error))
        with tempfile.TemporaryDirectory(prefix="epd-vm-") as folder:
            return run(args, tree, wiring, Path(folder))
    except (products.BuildError, OSError) as error:
        complain(str(error))
        return os.EX_SOFTWARE
