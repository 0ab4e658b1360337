# SPDX-License-Identifier: GPL-2.0
from pathlib import Path
from PIL import Image, ImageDraw

fb = Path("/sys/class/graphics", Path("/dev/fb-epd").resolve().name)
width, height = map(int, (fb / "virtual_size").read_text().split(","))
image = Image.new("RGB", (width, height), "white")
ImageDraw.Draw(image).text((10, 10), "Hello, e-paper", fill="black")
pixels = image.tobytes("raw", "BGRX", int((fb / "stride").read_text()))
Path("/dev/fb-epd").write_bytes(pixels)
