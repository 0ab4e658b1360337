// SPDX-License-Identifier: GPL-2.0
#include "text.h"

void emu_vprint(struct emu_text *text, const char *format, va_list args)
{
	size_t room = text->size - text->length;
	size_t wanted = vsnprintf(text->buffer + text->length, room, format, args);

	text->length += min(wanted, room - 1);
}

void emu_print(struct emu_text *text, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	emu_vprint(text, format, args);
	va_end(args);
}
