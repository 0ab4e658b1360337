// SPDX-License-Identifier: GPL-2.0
/* Errors, memory and strings. */

#include "util.h"

static __printf(1, 0) void say(const char *format, va_list args)
{
	fflush(stdout);
	fputs("epdctl: ", stderr);
	vfprintf(stderr, format, args);
}

void note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	fputc('\n', stderr);
}

void die(int status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(status);
}

void die_errno(const char *format, ...)
{
	bool denied = errno == EACCES || errno == EPERM;
	const char *cause = strerror(errno);
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	fprintf(stderr, ": %s%s\n", cause, denied ? "; try sudo" : "");
	exit(denied ? EXIT_DENIED : EXIT_FAILURE);
}

static void *checked(void *memory)
{
	if (!memory)
		die(EXIT_FAILURE, "out of memory");

	return memory;
}

void *allocate(size_t count, size_t size)
{
	return checked(calloc(MAX(count, 1), size));
}

void *resize(void *memory, size_t count, size_t size)
{
	return checked(reallocarray(memory, count, size));
}

char *text(const char *format, ...)
{
	va_list args;
	char *string;
	int length;

	va_start(args, format);
	length = vasprintf(&string, format, args);
	va_end(args);

	return checked(length < 0 ? NULL : string);
}

void append(struct buffer *buffer, const void *data, size_t size)
{
	buffer->data = resize(buffer->data, buffer->size + size + 1, 1);
	memcpy(buffer->data + buffer->size, data, size);
	buffer->size += size;
	buffer->data[buffer->size] = '\0';
}

void append_text(struct buffer *buffer, const char *string)
{
	append(buffer, string, strlen(string));
}

/* Returns NULL if @string starts otherwise. */
const char *after_prefix(const char *string, const char *prefix)
{
	return strncmp(string, prefix, strlen(prefix)) ? NULL : string + strlen(prefix);
}

char *trim(char *string)
{
	char *end = string + strlen(string);

	while (end > string && isspace((u8)end[-1]))
		*--end = '\0';
	while (isspace((u8)*string))
		string++;

	return string;
}

bool parse_number(const char *string, unsigned long limit, unsigned long *number)
{
	char *end;

	errno = 0;
	*number = strtoul(string, &end, 10);

	return isdigit((u8)*string) && !*end && !errno && *number <= limit;
}
