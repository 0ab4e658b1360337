# SPDX-License-Identifier: GPL-2.0
"""The emulator, proved on traffic that we did not write."""

from collections import Counter

import pytest

from vendor_traces import FOLDER, MISSING, TRACES, replay_vendor

pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason=MISSING)


def wrong_pixels(played):
    return [expect.number("wrong_pixels") for expect in played.select("expect")]


def test_every_trace_is_listed():
    assert {path.stem for path in FOLDER.glob("*.trace")} == set(TRACES)


@pytest.mark.parametrize("name", TRACES)
def test_each_picture_is_exact_and_each_slip_is_known(name):
    played = replay_vendor(name)
    expects = (FOLDER / f"{name}.trace").read_text().count("\nexpect ")

    assert expects >= 3 and wrong_pixels(played) == [0] * expects
    assert Counter(played.violations) == {slip.violation: slip.times for slip in TRACES[name].slips}
    assert not played.hung and not played.excused


@pytest.mark.parametrize("name, step, kind", [
    ("gxepd2-290", "partial-2", "partial"), ("gxepd2-290", "full-2", "full"),
    ("waveshare-epd2in13_V3", "partial-2", "partial"), ("gxepd2-750_T7", "partial-2", "partial"),
    ("waveshare-epd2in9d", "partial-2", "partial"), ("gxepd2-290c", "partial-2", "full")])
def test_a_refresh_is_told_by_its_waveform(name, step, kind):
    assert [refresh.name for refresh in replay_vendor(name).select("refresh", step)] == [kind]


@pytest.mark.parametrize("without, first_wrong", [("surplus-dropped", 1), ("copy-window", 2)])
def test_the_cell_trace_needs_two_kind_readings(without, first_wrong):
    """No vendor example drives the 7.5" V2 like this, and nothing says that the chip is so kind."""
    name = "waveshare-epd7in5_V2-cell"
    wrong = wrong_pixels(replay_vendor(name, TRACES[name].readings.replace(":" + without, "")))

    assert not any(wrong[:first_wrong]) and all(wrong[first_wrong:])


def test_waveshare_relies_on_ram_that_outlives_a_reset():
    name = "waveshare-epd2in13_V4"
    harsher = TRACES[name].readings.replace("reset-keeps-ram", "reset-loses-ram")

    assert any(wrong_pixels(replay_vendor(name, harsher)))
