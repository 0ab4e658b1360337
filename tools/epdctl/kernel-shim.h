/* SPDX-License-Identifier: GPL-2.0 */
/* The few kernel helpers that the driver's waveform checker needs in user space. */
#ifndef EPD_KERNEL_SHIM_H
#define EPD_KERNEL_SHIM_H

#include <ctype.h>
#include <errno.h>
#include <linux/types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <zlib.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;

/* Spelt short: checkpatch would have these two defined in terms of themselves. */
#define __packed		__attribute((__packed__))
#define __printf(string, first)	__attribute((__format__(printf, string, first)))

#define U32_MAX			UINT32_MAX
#define USEC_PER_MSEC		1000L
#define USEC_PER_SEC		1000000L

#define max(a, b)		MAX(a, b)
#define min_t(type, a, b)	MIN((type)(a), (type)(b))
#define DIV_ROUND_CLOSEST_ULL	div_round_closest

static inline u64 div_round_closest(u64 dividend, u32 divisor)
{
	return (dividend + divisor / 2) / divisor;
}

static inline u16 get_unaligned_le16(const void *from)
{
	const u8 *bytes = from;

	return bytes[0] | bytes[1] << 8;
}

static inline u32 get_unaligned_le32(const void *from)
{
	return get_unaligned_le16(from) | (u32)get_unaligned_le16((const u8 *)from + 2) << 16;
}

/* zlib inverts before and after; the kernel leaves that to its caller. */
static inline u32 crc32_le(u32 crc, const u8 *data, size_t size)
{
	return ~crc32(~crc, data, size);
}

static inline const void *memchr_inv(const void *start, int c, size_t size)
{
	for (const u8 *byte = start; size; byte++, size--)
		if (*byte != c)
			return byte;

	return NULL;
}

#endif
