# SPDX-License-Identifier: GPL-2.0
"""What reaches the glass from the driver, against what reaches it from the vendor's library.

Both traces are played to the emulator, which reports the waveform, voltages, VCOM,
booster and timing in force at each refresh. "default" is what the chip or its OTP supplies.
"""

from pathlib import Path

import pytest

from guest_script import FIRST_BOARD, run_in_guest
from panels import TOP
from replaying import replay
from vendor_traces import FOLDER, MISSING, replay_vendor

pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason=MISSING)

# Our steps, from record_boards.py, and the vendor's.
FULL = {"full": "full", "full-again": "full-2"}
BOTH = {**FULL, "first-partial": "partial-1", "partial": "partial-2"}

BOARDS = {
    "waveshare-1in54": ("waveshare-epd1in54", BOTH),
    "waveshare-1in54-v2": ("waveshare-epd1in54_V2", BOTH),
    "waveshare-2in13-v2": ("waveshare-epd2in13_V2", BOTH),
    "waveshare-2in13-v3": ("waveshare-epd2in13_V3", BOTH),
    "waveshare-2in13-v4": ("waveshare-epd2in13_V4", BOTH),
    "waveshare-2in13b-v4": ("waveshare-epd2in13b_V4", FULL),
    "waveshare-2in9": ("waveshare-epd2in9", BOTH),
    "waveshare-2in9-v2": ("waveshare-epd2in9_V2", {**BOTH, "fast": "partial-init"}),
    "waveshare-2in9b": ("waveshare-epd2in9bc", FULL),
    "waveshare-2in9b-v3": ("waveshare-epd2in9b_V3", FULL),
    "waveshare-2in9d": ("waveshare-epd2in9d", BOTH),
    "waveshare-4in2": ("waveshare-epd4in2", FULL),
    "waveshare-4in2-v2": ("waveshare-epd4in2_V2", BOTH),
    "waveshare-7in5-v2": ("waveshare-epd7in5_V2", BOTH),
    "weact-2in13": ("gxepd2-213_BN", BOTH),
    "weact-4in2": ("gxepd2-420_GDEY042T81", {**BOTH, "fast": "full"}),
}


def otp_for_table(waveform, end, source_voltage, vcom):
    return {"waveform": (waveform, "table"), "waveform_end": ("default", end),
            "gate_voltage": ("default", "17"), "source_voltage": ("default", source_voltage),
            "vcom": ("default", vcom)}


OTP_FOLLOWS_TEMPERATURE = (
    "The OTP's waveform and its voltages follow the temperature, which Waveshare's one table "
    "does not. GxEPD2 drives this glass from the OTP too.")

# By board and kind of refresh: the reason, and each setting as ours and as theirs.
DIFFERENCES = {
    ("waveshare-1in54-v2", "full"): (
        OTP_FOLLOWS_TEMPERATURE, otp_for_table("otp-full", "22", "410032", "20")),
    ("waveshare-1in54-v2", "partial"): (
        OTP_FOLLOWS_TEMPERATURE, otp_for_table("otp-partial", "02", "41b032", "28")),
    ("waveshare-2in9-v2", "full"): (
        OTP_FOLLOWS_TEMPERATURE, otp_for_table("otp-full", "22", "410032", "36")),
    ("waveshare-4in2", "full"): (
        "3c is the register's reset value.", {"frame_rate": ("default", "3c")}),
    ("waveshare-7in5-v2", "full"): (
        "Waveshare's Python sets unequal source voltages. Its C library and GxEPD2 set ours.",
        {"voltages": ("07073f3f03", "0707281703")}),
    ("waveshare-7in5-v2", "partial"): (
        "Waveshare resets the chip before its partials and does not set it up again, not even "
        "its size. We keep the full refresh's settings.",
        {"voltages": ("07073f3f03", "default"), "booster": ("17172817", "default"),
         "gates": ("480", "600")}),
    ("weact-4in2", "full"): (
        "GxEPD2 forces a temperature by default. That is our fast mode, which is opt-in.",
        {"waveform": ("otp-full", "otp-fast")}),
}

# The last two follow from the others.
NOT_SETTINGS = {"us", "bytes", "waveform_us"}


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recording")
    run_in_guest(Path(__file__).with_name("record_boards.py"), folder, *BOARDS,
                 trace=folder / "trace")
    return replay(folder / "trace", FIRST_BOARD)


def differences(one, other):
    def short(value):
        return "table" if value and len(value) > 20 else value

    return {key: (short(one.get(key)), short(other.get(key)))
            for key in {*one, *other} - NOT_SETTINGS if one.get(key) != other.get(key)}


def test_every_board_that_claims_a_vendor_trace_is_compared():
    rows = [line.split("\t") for line in (TOP / "dts/panels.tsv").read_text().splitlines()]

    assert {row[0] for row in rows if "vendor trace" in row} <= set(BOARDS)


def test_a_recording_replays_without_a_violation(ours):
    assert (ours.violations, ours.excused) == ([], [])


@pytest.mark.parametrize("board", BOARDS)
def test_the_glass_gets_what_the_vendor_gives_it(ours, board):
    trace, steps = BOARDS[board]
    theirs = replay_vendor(trace)

    for our_step, their_step in steps.items():
        our_refresh = ours.select("refresh", f"{board}/{our_step}")[-1]
        their_refresh = theirs.select("refresh", their_step)[-1]
        kind = "fast" if our_step == "fast" else our_refresh.name
        _, explained = DIFFERENCES.get((board, kind), ("", {}))

        assert our_refresh.name == their_refresh.name, our_step
        assert differences(our_refresh.values, their_refresh.values) == explained, our_step
