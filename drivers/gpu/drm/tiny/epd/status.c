// SPDX-License-Identifier: GPL-2.0
/* Tells users what the panel is doing, and what is wrong with it. */

#include <linux/device.h>

#include "device.h"

static const struct {
	enum epd_state state;
	const char *message;
} faults[] = {
	[EPD_FAULT_ABSENT] = {
		EPD_STATE_FAULT_ABSENT,
		"no answer: BUSY never starts. Is nothing connected? Check the cable, the supply, and the cs, dc and busy pins",
	},
	[EPD_FAULT_BUSY_STUCK] = {
		EPD_STATE_FAULT_BUSY_STUCK,
		"BUSY is stuck. Check the ribbon cable, the supply, and the busy and reset pins",
	},
	[EPD_FAULT_WRONG_FAMILY] = {
		EPD_STATE_FAULT_WRONG_FAMILY,
		"BUSY is active after reset, so nothing was sent: a panel of the other family (SSD16xx or UC81xx), or BUSY stuck or not connected. Check the overlay's name, then the cable",
	},
	[EPD_FAULT_BUS] = {
		EPD_STATE_FAULT_BUS,
		"bus error. Check the SPI host's messages, and try a lower speed",
	},
	/* A pulled cable starts the same way, so this is reported once a repeat has mended it. */
	[EPD_FAULT_BROWNOUT] = { EPD_STATE_REFRESHING },
};

void epd_set_state(struct epd *epd, enum epd_state state, u64 ends_at)
{
	lockdep_assert_held(&epd->lock);

	epd->step_ends_at = ends_at;
	if (epd->state == state)
		return;

	epd->state = state;
	sysfs_notify(&epd->dev->kobj, "epd", "state");
}

void epd_note_fault(struct epd *epd, enum epd_fault fault)
{
	lockdep_assert_held(&epd->lock);

	epd->counters.faults++;
	epd->history.glass_known = false;
	epd->retry_at = epd_now() + epd_policy_retry_ms(&epd->settings.policy, ++epd->failures);
	epd_set_state(epd, faults[fault].state, epd->retry_at);

	if (fault == EPD_FAULT_BROWNOUT) {
		epd->suspects_brownout = true;
		return;
	}
	if (fault == epd->reported_fault || !__ratelimit(&epd->fault_ratelimit))
		return;

	epd->reported_fault = fault;
	if (fault == EPD_FAULT_BUS)
		dev_err(epd->dev, "%s (%pe)\n", faults[fault].message,
			ERR_PTR(epd->chip.bus.error));
	else
		dev_err(epd->dev, "%s\n", faults[fault].message);
}

void epd_note_recovery(struct epd *epd)
{
	lockdep_assert_held(&epd->lock);

	if (epd->reported_fault)
		dev_info(epd->dev, "the panel works again\n");
	else if (epd->suspects_brownout && __ratelimit(&epd->fault_ratelimit))
		dev_warn(epd->dev,
			 "the controller finished too soon, as after a brownout, so the refresh was repeated. Check the supply and the cable\n");

	epd->reported_fault = EPD_FAULT_NONE;
	epd->suspects_brownout = false;
	epd->failures = 0;
}
