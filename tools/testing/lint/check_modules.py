# SPDX-License-Identifier: GPL-2.0
"""Compile all modules with W=1 and sparse. Any message is a failure."""

import shutil
import sys
from pathlib import Path

import products

OPTIONS = ["W=1", "C=1"]
FOLDER = products.BUILD / "lint"
# Only sparse objects to this. Kbuild leaves it out, and says little, if it dislikes its version.
CANARY = """#include <linux/module.h>
int peek(int __user *pointer);
int peek(int __user *pointer) { return *pointer; }
MODULE_DESCRIPTION("canary");
MODULE_LICENSE("GPL");
"""


def sparse_objects(kernel: Path) -> bool:
    canary = FOLDER / "canary"
    canary.mkdir(parents=True)
    (canary / "Kbuild").write_text("obj-m := canary.o\n")
    (canary / "canary.c").write_text(CANARY)
    return "noderef" in products.call("make", "-C", kernel, f"M={canary}", *OPTIONS, "modules")


def check() -> str:
    kernel = products.kernel("plain", "6.12")
    shutil.rmtree(FOLDER, ignore_errors=True)
    if not sparse_objects(kernel):
        return "sparse did not find the fault that was planted for it"
    messages = products.compile_modules(kernel, FOLDER / "mirror", *OPTIONS)[1]
    return messages.replace(f"{FOLDER}/mirror/", "")


if __name__ == "__main__":
    try:
        with products.locked("lint"):
            sys.exit(check() or None)
    except products.BuildError as error:
        sys.exit(str(error))
