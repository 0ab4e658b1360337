// SPDX-License-Identifier: GPL-2.0
/* Adds a panel's overlay to config.txt, and takes it out. */

#include "commands.h"
#include "config.h"
#include "panels.h"

#define BACKUP_SUFFIX	".epdctl-backup"
/* Marks an [all] as ours to remove. */
#define SECTION_MARK	"# Added by epdctl, so that the panel works on every model"

static void load(const char *path, struct config *config)
{
	const char *error;

	if (exists(path))
		lock_folder_of(path);

	error = config_load(path, config);
	if (error)
		die(EXIT_BAD_FILE, "%s", error);
}

static struct buffer start_copy(const struct config *config)
{
	struct buffer copy = { };

	append_text(&copy, config->has_bom ? BYTE_ORDER_MARK : "");

	return copy;
}

/* Returns whether anything changed. */
static bool save(const struct config *config, const struct buffer *copy)
{
	if (!strcmp(copy->data, config->content.data))
		return false;

	replace_file(text("%s" BACKUP_SUFFIX, config->path), config->content.data,
		     config->content.size);
	replace_file(config->path, copy->data, copy->size);

	return true;
}

static const char *line_ending(const struct config *config)
{
	return strstr(config->content.data, "\r\n") ? "\r\n" : "\n";
}

/* Parameters that do not fit the line continue on dtparam lines. */
static const char *overlay_lines(const char *spec, const char *ending)
{
	char *rest = text("%s", spec);
	const char *line = text("dtoverlay=%s", strsep(&rest, ","));
	const char *done = "";

	while (rest) {
		const char *parameter = strsep(&rest, ",");

		if (strlen(line) + 1 + strlen(parameter) <= CONFIG_LINE_LIMIT) {
			line = text("%s,%s", line, parameter);
			continue;
		}

		done = text("%s%s%s", done, line, ending);
		line = text("dtparam=%s", parameter);
		if (strlen(line) > CONFIG_LINE_LIMIT)
			die(EXIT_USAGE, "'%s' does not fit the %d characters of a config.txt line",
			    parameter, CONFIG_LINE_LIMIT);
	}

	return text("%s%s%s", done, line, ending);
}

static void append_at_end(const struct config *config, struct buffer *copy, const char *lines)
{
	const char *ending = line_ending(config);

	/* This also keeps the line from following a byte-order mark. */
	if (copy->size && copy->data[copy->size - 1] != '\n')
		append_text(copy, ending);
	if (config->last_filter)
		append_text(copy, text("%s%s[all]%s", SECTION_MARK, ending, ending));
	append_text(copy, lines);
}

/* Flags the panels that @setup displaces: those on its chip select. */
static bool *find_displaced(const struct config *config, const struct panel_setup *setup)
{
	bool *displaced = allocate(config->overlay_count, sizeof(*displaced));

	for (size_t i = 0; i < config->overlay_count; i++) {
		const struct config_overlay *overlay = &config->overlays[i];
		struct panel_setup other;

		if (!overlay->is_panel || overlay->never)
			continue;

		parse_setup(overlay->spec, &other);
		if (other.cs == setup->cs && overlay->file != config->path)
			die(EXIT_BAD_FILE, "%s:%u already puts %s on cs=%u; remove that line first",
			    overlay->file, overlay->line, overlay->name, setup->cs);

		displaced[i] = other.cs == setup->cs;
		if (!displaced[i] && pin_clash(setup, &other))
			note("warning: %s; give each panel its own, or run 'epdctl disable %s'",
			     pin_clash(setup, &other), without_overlay_prefix(overlay->name));
	}

	return displaced;
}

static struct buffer with_overlay(const struct config *config, const bool *displaced,
				  const char *spec)
{
	const char *lines = overlay_lines(spec, line_ending(config));
	struct buffer copy = start_copy(config);
	int kept = -1;

	for (size_t i = 0; i < config->line_count; i++) {
		const struct config_line *line = &config->lines[i];
		const struct config_overlay *old;

		if (line->overlay < 0 || !displaced[line->overlay] || line->overlay == kept) {
			append_text(&copy, line->raw);
			continue;
		}

		/* Take an old line's place, if the firmware always reads it. */
		old = &config->overlays[line->overlay];
		if (!lines || old->filter || (config->has_bom && old->line == 1))
			continue;
		if (!strcmp(old->spec, spec) && !old->too_long)
			kept = line->overlay;
		append_text(&copy, kept < 0 ? lines : line->raw);
		lines = NULL;
	}

	if (lines)
		append_at_end(config, &copy, lines);

	return copy;
}

static void report(const struct config *config, const bool *removed)
{
	for (size_t i = 0; i < config->overlay_count; i++)
		if (removed[i])
			printf("Removed dtoverlay=%s\n", config->overlays[i].spec);
}

static const char *spec_from_words(const struct arguments *args)
{
	struct buffer spec = { };

	append_text(&spec, OVERLAY_PREFIX);
	append_text(&spec, without_overlay_prefix(args->word[0]));
	for (int i = 1; i < args->words; i++)
		append_text(&spec, text(spec.data[spec.size - 1] == ',' ? "%s" : ",%s",
					args->word[i]));

	return spec.data;
}

int command_enable(const struct arguments *args)
{
	const char *path = config_find(args->option[OPT_CONFIG]);
	const char *spec = spec_from_words(args);
	struct panel_setup setup;
	const char *error = parse_setup(spec, &setup) ?: pin_clash(&setup, &setup);
	struct config config;
	struct buffer copy;
	bool *displaced;

	if (error)
		die(EXIT_USAGE, "%s", error);
	if (!path)
		die(EXIT_BAD_FILE, "no config.txt in /boot/firmware or /boot; %s",
		    "name it with --config");

	load(path, &config);
	displaced = find_displaced(&config, &setup);
	copy = with_overlay(&config, displaced, spec);
	if (!save(&config, &copy)) {
		printf("%s already has dtoverlay=%s\n", path, spec);
		return EXIT_SUCCESS;
	}

	report(&config, displaced);
	printf("Added dtoverlay=%s\nSaved %s, and the old file as %s" BACKUP_SUFFIX ".\n", spec,
	       path, path);
	puts("Reboot to use the panel.");

	return EXIT_SUCCESS;
}

static bool is_removed(const struct config_line *line, const bool *removed)
{
	return line->overlay >= 0 && removed[line->overlay];
}

/* Leaves out our own [all] too, unless something else has come to depend on it. */
static size_t lines_to_keep(const struct config *config, const bool *removed)
{
	size_t count = config->line_count;

	while (count && is_removed(&config->lines[count - 1], removed))
		count--;
	if (count >= 2 && !strcmp(config->lines[count - 2].text, SECTION_MARK) &&
	    !strcmp(config->lines[count - 1].text, "[all]"))
		count -= 2;

	return count;
}

static bool *find_named(const struct config *config, const char *spec)
{
	bool *named = allocate(config->overlay_count, sizeof(*named));
	const char *name = spec ? without_overlay_prefix(spec) : NULL;

	if (name)
		name = text(OVERLAY_PREFIX "%.*s", (int)strcspn(name, ","), name);

	for (size_t i = 0; i < config->overlay_count; i++) {
		const struct config_overlay *overlay = &config->overlays[i];

		if (!overlay->is_panel || (name && strcmp(overlay->name, name)))
			continue;

		named[i] = overlay->file == config->path;
		if (!named[i])
			note("warning: %s:%u still loads %s; remove that line yourself",
			     overlay->file, overlay->line, overlay->name);
	}

	return named;
}

int command_disable(const struct arguments *args)
{
	const char *path = config_find(args->option[OPT_CONFIG]);
	struct config config;
	struct buffer copy;
	bool *removed;

	if (!path) {
		puts("No config.txt in /boot/firmware or /boot, so there is nothing to disable.");
		return EXIT_SUCCESS;
	}

	load(path, &config);
	removed = find_named(&config, args->word[0]);
	copy = start_copy(&config);
	for (size_t i = 0, count = lines_to_keep(&config, removed); i < count; i++)
		if (!is_removed(&config.lines[i], removed))
			append_text(&copy, config.lines[i].raw);

	if (save(&config, &copy)) {
		report(&config, removed);
		printf("Saved %s, and the old file as %s" BACKUP_SUFFIX ".\n", path, path);
	} else {
		printf("%s does not load %s.\n", path, args->word[0] ?: "a panel");
	}

	return EXIT_SUCCESS;
}
