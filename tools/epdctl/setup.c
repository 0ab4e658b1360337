// SPDX-License-Identifier: GPL-2.0
/*
 * The overlays' parameters. The firmware skips a wrong one in silence, so they
 * are checked before they reach config.txt.
 */

#include "panels.h"

#define LAST_GPIO	57

enum parameter_id {
	/* In the order of enum pin. */
	PARAM_DC_PIN, PARAM_RESET_PIN, PARAM_BUSY_PIN,
	PARAM_POWER_PIN, PARAM_NO_DC, PARAM_NO_BUSY, PARAM_NO_POWER, PARAM_CS, PARAM_ROTATE,
	PARAM_SPEED, PARAM_READBACK, PARAM_VCOM, PARAM_THERMAL_ZONE, PARAM_WAVEFORM, PARAM_RED,
	PARAM_RAM_OFFSET, PARAMS
};

static const struct parameter {
	const char *name;
	enum { NUMBER, FLAG, WORD } type;
	const char *takes;
	unsigned long least, most, step;
	const char *only_on;
} parameters[PARAMS] = {
	[PARAM_DC_PIN] = { "dc_pin", NUMBER, "a GPIO number", 0, LAST_GPIO, 1 },
	[PARAM_RESET_PIN] = { "reset_pin", NUMBER, "a GPIO number", 0, LAST_GPIO, 1 },
	[PARAM_BUSY_PIN] = { "busy_pin", NUMBER, "a GPIO number", 0, LAST_GPIO, 1 },
	[PARAM_POWER_PIN] = { "power_pin", NUMBER, "a GPIO number", 0, LAST_GPIO, 1 },
	[PARAM_NO_DC] = { "no_dc", FLAG, "on or off" },
	[PARAM_NO_BUSY] = { "no_busy", FLAG, "on or off" },
	[PARAM_NO_POWER] = { "no_power", FLAG, "on or off" },
	[PARAM_CS] = { "cs", NUMBER, "0 or 1", 0, 1, 1 },
	[PARAM_ROTATE] = { "rotate", NUMBER, "0, 90, 180 or 270", 0, 270, 90 },
	[PARAM_SPEED] = { "speed", NUMBER, "hertz, as in 4000000", 1000, UINT32_MAX, 1 },
	[PARAM_READBACK] = { "readback", FLAG, "on or off" },
	[PARAM_VCOM] = { "vcom", NUMBER, "millivolts without a sign, 100 to 3000", 100, 3000, 1 },
	[PARAM_THERMAL_ZONE] = { "thermal_zone", WORD, "the name of a zone" },
	[PARAM_WAVEFORM] = { "waveform", WORD, "a file name under /lib/firmware" },
	[PARAM_RED] = { "red", FLAG, "on or off", .only_on = "mde029a128296rbw" },
	[PARAM_RAM_OFFSET] = { "ram_offset", NUMBER, "0 or 8", 0, 8, 8, "adafruit-2in13-bonnet" },
};

/* People paste the overlay's name, or the whole line. */
const char *without_overlay_prefix(const char *spec)
{
	spec = after_prefix(spec, "dtoverlay=") ?: spec;

	return after_prefix(spec, OVERLAY_PREFIX) ?: spec;
}

/* Returns PARAMS for an unknown one. */
static enum parameter_id find_parameter(const char *assignment)
{
	size_t length = strcspn(assignment, "=");
	int id;

	for (id = 0; id < PARAMS; id++)
		if (strlen(parameters[id].name) == length &&
		    !strncmp(parameters[id].name, assignment, length))
			break;

	return id;
}

bool is_panel_parameter(const char *parameter)
{
	return find_parameter(parameter) != PARAMS;
}

static bool applies(const struct parameter *parameter, const struct panel *panel)
{
	return !parameter->only_on || !strcmp(parameter->only_on, panel->name);
}

static const char *unknown_parameter(const char *assignment, const struct panel *panel)
{
	struct buffer list = { };

	for (int id = 0; id < PARAMS; id++)
		if (applies(&parameters[id], panel))
			append_text(&list, text(" %s", parameters[id].name));

	return text("%s has no parameter '%s'; it has:%s", panel->name, assignment, list.data);
}

static bool parse_flag(const char *value, long *result)
{
	static const char *const words[] = { "off", "on", "no", "yes", "false", "true", "0", "1" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (!strcmp(value ?: "on", words[i])) {
			*result = i % 2;
			return true;
		}
	}

	return false;
}

static bool parse_value(const struct parameter *parameter, const char *value, long *result)
{
	unsigned long number;

	if (parameter->type == FLAG)
		return parse_flag(value, result);
	if (!value || !*value)
		return false;
	if (parameter->type == WORD)
		return !strpbrk(value, " \t\r\n#");

	/* The firmware would read a leading zero as octal. */
	if (!parse_number(value, parameter->most, &number) || (value[0] == '0' && value[1]))
		return false;
	*result = number;

	return number >= parameter->least && number % parameter->step == 0;
}

static const char *parse_parameter(const char *assignment, const struct panel *panel,
				   long values[PARAMS])
{
	enum parameter_id id = find_parameter(assignment);
	const char *equals = strchr(assignment, '=');

	if (id == PARAMS || !applies(&parameters[id], panel))
		return unknown_parameter(assignment, panel);
	if (!parse_value(&parameters[id], equals ? equals + 1 : NULL, &values[id]))
		return text("'%s': %s takes %s", assignment, parameters[id].name,
			    parameters[id].takes);

	return NULL;
}

/* Returns the first thing wrong, or NULL. @setup holds all that could be read even so. */
const char *parse_setup(const char *spec, struct panel_setup *setup)
{
	static const long inky_pins[PINS] = { 22, 27, 17 }, waveshare_pins[PINS] = { 25, 17, 24 };
	static const struct panel unknown = { .name = "", .wiring = "" };
	char *rest = text("%s", without_overlay_prefix(spec));
	const char *name = strsep(&rest, ",");
	const struct panel *panel = panel_by_name(name);
	const char *error = NULL;
	long values[PARAMS] = { };

	setup->panel = panel;
	if (!panel) {
		error = text("unknown panel '%s'; 'epdctl panels' lists the names", name);
		panel = &unknown;
	}

	memcpy(values, strcmp(panel->wiring, "inky") ? waveshare_pins : inky_pins,
	       sizeof(inky_pins));
	while (rest) {
		const char *wrong = parse_parameter(strsep(&rest, ","), panel, values);

		error = error ?: wrong;
	}

	if (values[PARAM_RED])
		setup->panel = panel_by_name(text("%s,red", name));
	setup->cs = values[PARAM_CS];
	setup->rotation = values[PARAM_ROTATE];
	setup->pin[PIN_DC] = values[PARAM_NO_DC] ? -1 : values[PARAM_DC_PIN];
	setup->pin[PIN_RESET] = values[PARAM_RESET_PIN];
	setup->pin[PIN_BUSY] = values[PARAM_NO_BUSY] ? -1 : values[PARAM_BUSY_PIN];

	return error;
}

/* Describes a GPIO that two panels, or one twice, would claim. NULL if there is none. */
const char *pin_clash(const struct panel_setup *a, const struct panel_setup *b)
{
	for (int i = 0; i < PINS; i++)
		for (int j = a == b ? i + 1 : 0; j < PINS; j++)
			if (a->pin[i] >= 0 && a->pin[i] == b->pin[j])
				return text("GPIO %d is both %s on cs=%u and %s on cs=%u",
					    a->pin[i], parameters[i].name, a->cs,
					    parameters[j].name, b->cs);

	return NULL;
}
