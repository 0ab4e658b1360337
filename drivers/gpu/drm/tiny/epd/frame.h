/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures as the glass holds them: packed planes in native orientation. */
#ifndef EPD_FRAME_H
#define EPD_FRAME_H

#include <linux/math.h>
#include <linux/types.h>

enum epd_inks {
	EPD_INKS_MONO,
	EPD_INKS_RED,
	EPD_INKS_YELLOW,
	EPD_INKS_GREYS,
};

enum epd_plane {
	/* Set for white, light grey and the third ink. */
	EPD_PLANE_LIGHT,
	/* Set for the third ink and for both greys. */
	EPD_PLANE_TINT,
	EPD_PLANES
};

/* In pixels; x2 and y2 are exclusive. */
struct epd_rect {
	unsigned int x1, y1, x2, y2;
};

/**
 * struct epd_frame - a picture, bit 7 leftmost, its rows padded with white
 * @width: in pixels
 * @height: in pixels
 * @planes: 1, or 2 where the glass has more than black and white
 * @stride: bytes from row to row; even, so that a tile's row is one load
 * @data: the planes, one after the other
 */
struct epd_frame {
	unsigned int width;
	unsigned int height;
	unsigned int planes;
	unsigned int stride;
	u8 *data;
};

/* What one RAM of a controller is filled with. */
enum epd_ram_content {
	EPD_CONTENT_LIGHT,
	EPD_CONTENT_TINT,
	/* The low bit of the grey level, where black is 0 and white is 3. */
	EPD_CONTENT_GREY_LOW,
	EPD_CONTENT_ZEROS,
};

struct epd_ram_format {
	enum epd_ram_content content;
	bool inverted;
};

static inline size_t epd_frame_size(const struct epd_frame *frame)
{
	return frame->planes * frame->height * frame->stride;
}

static inline u8 *epd_frame_row(const struct epd_frame *frame, enum epd_plane plane,
				unsigned int y)
{
	return frame->data + (plane * frame->height + y) * frame->stride;
}

/* All of @frame, widened to whole bytes. */
static inline struct epd_rect epd_frame_bounds(const struct epd_frame *frame)
{
	return (struct epd_rect){ 0, 0, round_up(frame->width, 8), frame->height };
}

void epd_frame_init(struct epd_frame *frame, unsigned int width, unsigned int height,
		    unsigned int planes);
void epd_frame_clear_tint(struct epd_frame *frame);
void epd_frame_fill_white(struct epd_frame *frame);
bool epd_frame_next_change(const struct epd_frame *before, const struct epd_frame *after,
			   struct epd_rect *window);
size_t epd_frame_extract(const struct epd_frame *frame, const struct epd_rect *window,
			 struct epd_ram_format format, u8 *out);

#endif
