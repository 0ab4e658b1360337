// SPDX-License-Identifier: GPL-2.0
/* Reads config.txt as the firmware does, and keeps every byte for an edit. */

#include <libgen.h>

#include "config.h"
#include "panels.h"

#define MAX_INCLUDE_DEPTH	4

struct reader {
	struct config *config;
	int scope;		/* the overlay that dtparam lines apply to, or -1 */
	bool never;
};

/* Returns NULL if the system has none. */
const char *config_find(const char *given)
{
	const char *path = system_path("/boot/firmware/config.txt");

	if (given)
		return given;
	if (!exists(path))
		path = system_path("/boot/config.txt");

	return exists(path) ? path : NULL;
}

const char *config_sibling(const struct config *config, const char *name)
{
	return text("%s/%s", dirname(text("%s", config->path)), name);
}

/* Returns the value, without blanks or a comment, if @line sets @key. */
static char *value_of(const char *line, const char *key)
{
	const char *rest = after_prefix(line, key);
	char *value, *out;

	if (!rest || !*rest || !strchr("= \t", *rest))
		return NULL;

	value = text("%s", rest + strspn(rest, "= \t"));
	out = value;
	for (const char *in = value; *in && *in != '#'; in++)
		if (!isspace((u8)*in))
			*out++ = *in;
	*out = '\0';

	return value;
}

/* Filters of different kinds add up, so only [all] is sure to end one. */
static void read_filter(struct reader *reader, const char *line)
{
	bool all = !strncasecmp(line, "[all]", strlen("[all]"));

	if (!all && reader->never)
		return;

	reader->never = !strncasecmp(line, "[none]", strlen("[none]"));
	reader->config->last_filter = all ? NULL : line;
}

static int add_overlay(struct reader *reader, char *spec, const char *file, unsigned int line)
{
	struct config *config = reader->config;
	int length = strcspn(spec, ",:");

	if (!length)
		return -1;
	if (spec[length])
		spec[length] = ',';

	config->overlays = resize(config->overlays, config->overlay_count + 1,
				  sizeof(*config->overlays));
	config->overlays[config->overlay_count] = (struct config_overlay){
		.name = text("%.*s", length, spec),
		.spec = spec,
		.file = file,
		.line = line,
		.filter = config->last_filter,
		.is_panel = after_prefix(spec, OVERLAY_PREFIX),
		.never = reader->never,
	};

	return config->overlay_count++;
}

/* What a panel's overlay does not know, such as audio=on, goes to the base tree. */
static int add_parameters(struct reader *reader, const char *list)
{
	struct config_overlay *overlay = &reader->config->overlays[reader->scope];
	char *rest = text("%s", list);

	while (rest)
		if (!overlay->is_panel || !is_panel_parameter(strsep(&rest, ",")))
			return -1;

	overlay->spec = text("%s,%s", overlay->spec, list);

	return reader->scope;
}

/* Returns the overlay that the line is part of, or -1. */
static int read_line(struct reader *reader, const char *line, const char *file,
		     unsigned int number)
{
	char *overlay = value_of(line, "dtoverlay") ?: value_of(line, "device_tree_overlay");
	char *parameters = value_of(line, "dtparam") ?: value_of(line, "device_tree_param");

	if (*line == '[')
		read_filter(reader, line);

	if (overlay) {
		reader->scope = add_overlay(reader, overlay, file, number);
		return reader->scope;
	}

	return parameters && reader->scope >= 0 ? add_parameters(reader, parameters) : -1;
}

static void read_lines(struct reader *reader, const char *content, const char *file,
		       unsigned int depth)
{
	struct config *config = reader->config;

	content = after_prefix(content, BYTE_ORDER_MARK) ?: content;
	for (unsigned int number = 1; *content; number++) {
		int length = strcspn(content, "\n");
		struct config_line line;
		struct buffer included;
		const char *name;

		line.raw = text("%.*s", length + 1, content);
		line.text = trim(text("%s", line.raw));
		line.overlay = read_line(reader, line.text, file, number);
		content += strlen(line.raw);

		if (line.overlay >= 0 && strcspn(line.raw, "#\r\n") > CONFIG_LINE_LIMIT)
			config->overlays[line.overlay].too_long = true;

		if (!depth) {
			config->lines = resize(config->lines, config->line_count + 1, sizeof(line));
			config->lines[config->line_count++] = line;
		}

		name = value_of(line.text, "include");
		if (name && depth < MAX_INCLUDE_DEPTH &&
		    try_read(config_sibling(config, name), &included))
			read_lines(reader, included.data, config_sibling(config, name), depth + 1);
	}
}

/* Returns why the file is of no use, or NULL. */
const char *config_load(const char *path, struct config *config)
{
	struct reader reader = { .config = config, .scope = -1 };
	const char *data;

	*config = (struct config){ .path = path };
	if (!try_read(path, &config->content))
		return text("%s: %m", path);

	data = config->content.data;
	if (strlen(data) != config->content.size)
		return text("%s is UTF-16 or binary, which the firmware cannot read; %s", path,
			    "save it as UTF-8");
	if (strchr(data, '\r') && !strchr(data, '\n'))
		return text("%s ends its lines with CR alone; save it with LF or CRLF", path);
	if (strstr(data, "has moved to /boot/firmware/config.txt"))
		return text("%s only points to /boot/firmware/config.txt; %s", path,
			    "is the boot partition mounted?");

	config->has_bom = after_prefix(data, BYTE_ORDER_MARK);
	read_lines(&reader, data, path, 0);

	return NULL;
}
