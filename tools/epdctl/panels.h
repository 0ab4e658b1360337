/* SPDX-License-Identifier: GPL-2.0 */
/* The supported panels and the parameters of their overlays. */
#ifndef EPDCTL_PANELS_H
#define EPDCTL_PANELS_H

#include "util.h"

#define OVERLAY_PREFIX	"epd-"

/* A row of dts/panels.tsv. */
struct panel {
	const char *name;
	const char *compatible;
	const char *controller;
	const char *pixels;
	const char *inks;
	const char *wiring;
	const char *evidence;
	const char *description;
};

enum pin { PIN_DC, PIN_RESET, PIN_BUSY, PINS };

/* What "NAME,PARAM=VALUE" amounts to. */
struct panel_setup {
	const struct panel *panel;
	unsigned int cs;
	unsigned int rotation;
	int pin[PINS];		/* -1 if not wired */
};

const struct panel *panel_by_name(const char *name);
const struct panel *panel_by_compatible(const char *compatible);
const char *panel_inks(const struct panel *panel);
void panel_size(const struct panel *panel, unsigned int rotation, unsigned int *width,
		unsigned int *height);

const char *without_overlay_prefix(const char *spec);
bool is_panel_parameter(const char *parameter);
const char *parse_setup(const char *spec, struct panel_setup *setup);
const char *pin_clash(const struct panel_setup *a, const struct panel_setup *b);

#endif
