/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Errors, memory and files. epdctl does one job and exits, so these helpers end
 * the program when they fail, and only large buffers are ever freed.
 */
#ifndef EPDCTL_UTIL_H
#define EPDCTL_UTIL_H

#include <stdlib.h>
#include <stdnoreturn.h>

#include "kernel-shim.h"

#define MIB			(1024 * 1024)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* After EXIT_SUCCESS and EXIT_FAILURE; scripts rely on these numbers. */
enum {
	EXIT_USAGE = 2,
	EXIT_BAD_FILE,
	EXIT_NO_PANEL,
	EXIT_IN_USE,
	EXIT_FAULT,
	EXIT_TIMEOUT,
	EXIT_DENIED,
};

/* A zero follows the data, so that text can be used as a string. */
struct buffer {
	char *data;
	size_t size;
};

__printf(1, 2) void note(const char *format, ...);
noreturn __printf(2, 3) void die(int status, const char *format, ...);
noreturn __printf(1, 2) void die_errno(const char *format, ...);

void *allocate(size_t count, size_t size);
void *resize(void *memory, size_t count, size_t size);
__printf(1, 2) char *text(const char *format, ...);
void append(struct buffer *buffer, const void *data, size_t size);
void append_text(struct buffer *buffer, const char *string);

const char *after_prefix(const char *string, const char *prefix);
char *trim(char *string);
bool parse_number(const char *string, unsigned long limit, unsigned long *number);

__printf(1, 2) char *system_path(const char *format, ...);
bool exists(const char *path);
char *first_match(const char *pattern);
const char *input_name(const char *path);
int open_input(const char *path);
bool read_up_to(int fd, struct buffer *buffer, size_t size);
struct buffer read_input(const char *path, size_t limit);
bool try_read(const char *path, struct buffer *buffer);
char *read_value(const char *path);
bool write_value(const char *path, const char *value);
int lock_folder_of(const char *path);
void replace_file(const char *path, const void *data, size_t size);

#endif
