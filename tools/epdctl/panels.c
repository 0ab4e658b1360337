// SPDX-License-Identifier: GPL-2.0
/* The list of panels, compiled in from dts/panels.tsv. */

#include "commands.h"
#include "panels.h"

static const struct panel panels[] = {
#include "panels.inc"
};

const struct panel *panel_by_name(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].name, name))
			return &panels[i];

	return NULL;
}

const struct panel *panel_by_compatible(const char *compatible)
{
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].compatible, compatible))
			return &panels[i];

	return NULL;
}

/* In the words of the driver's inks attribute. */
const char *panel_inks(const struct panel *panel)
{
	if (strchr(panel->inks, 'r'))
		return "black white red";

	return strchr(panel->inks, 'y') ? "black white yellow" : "black white";
}

void panel_size(const struct panel *panel, unsigned int rotation, unsigned int *width,
		unsigned int *height)
{
	char *rest;

	*(rotation % 180 ? height : width) = strtoul(panel->pixels, &rest, 10);
	*(rotation % 180 ? width : height) = strtoul(rest + 1, NULL, 10);
}

int command_panels(const struct arguments *args)
{
	static const char row[] = "%-25s %-8s %-19s %-10s %-14s %s\n";

	printf(row, "NAME", "PIXELS", "INKS", "CONTROLLER", "EVIDENCE", "BOARD");
	for (const struct panel *panel = panels; panel < panels + ARRAY_SIZE(panels); panel++)
		printf(row, panel->name, panel->pixels, panel_inks(panel), panel->controller,
		       panel->evidence, panel->description);

	return EXIT_SUCCESS;
}
