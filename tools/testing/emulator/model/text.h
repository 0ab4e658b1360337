/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EMU_TEXT_H
#define EMU_TEXT_H

#include "port.h"

/* A string that grows in the caller's buffer, and is cut off at its end. */
struct emu_text {
	char *buffer;
	size_t size;
	size_t length;
};

void emu_vprint(struct emu_text *text, const char *format, va_list args) __printf(2, 0);
void emu_print(struct emu_text *text, const char *format, ...) __printf(2, 3);

#endif
