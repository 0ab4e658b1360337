/* SPDX-License-Identifier: GPL-2.0 */
/* The Raspberry Pi's config.txt. */
#ifndef EPDCTL_CONFIG_H
#define EPDCTL_CONFIG_H

#include "util.h"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT	98
#define BYTE_ORDER_MARK		"\xef\xbb\xbf"

struct config_overlay {
	const char *name;
	const char *spec;	/* NAME,PARAM..., with those of its dtparam lines */
	const char *file;
	unsigned int line;	/* from 1 */
	const char *filter;	/* the section that it depends on; NULL for [all] */
	bool is_panel;
	bool never;		/* under [none] */
	bool too_long;
};

struct config_line {
	const char *raw;	/* with its ending */
	const char *text;	/* without white space around it */
	int overlay;		/* the index of the one that it is part of, or -1 */
};

struct config {
	const char *path;
	struct buffer content;
	bool has_bom;
	struct config_line *lines;	/* of this file alone */
	size_t line_count;
	struct config_overlay *overlays;	/* of included files too */
	size_t overlay_count;
	const char *last_filter;
};

const char *config_find(const char *given);
const char *config_load(const char *path, struct config *config);
const char *config_sibling(const struct config *config, const char *name);

#endif
