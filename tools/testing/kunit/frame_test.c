// SPDX-License-Identifier: GPL-2.0
/* Comparing frames and cutting windows. */

#include "fixtures.h"

#define EXPECT_RECT(test, rect, ...) \
	KUNIT_EXPECT_MEMEQ(test, &(rect), (&(struct epd_rect){ __VA_ARGS__ }), \
			   sizeof(struct epd_rect))

static void distant_changes_get_a_window_each(struct kunit *test)
{
	struct epd_frame before = white_frame(test, 122, 250, 1);
	struct epd_frame after = white_frame(test, 122, 250, 1);
	struct epd_rect window = {};

	KUNIT_EXPECT_FALSE(test, epd_frame_next_change(&before, &after, &window));

	flip_rect(&after, (struct epd_rect){ 17, 3, 18, 4 });
	flip_rect(&after, (struct epd_rect){ 9, 10, 10, 11 });
	flip_rect(&after, (struct epd_rect){ 121, 249, 122, 250 });

	KUNIT_ASSERT_TRUE(test, epd_frame_next_change(&before, &after, &window));
	EXPECT_RECT(test, window, 8, 3, 24, 11);
	KUNIT_ASSERT_TRUE(test, epd_frame_next_change(&before, &after, &window));
	EXPECT_RECT(test, window, 120, 249, 128, 250);
	KUNIT_EXPECT_FALSE(test, epd_frame_next_change(&before, &after, &window));
}

static const struct extract_case {
	const char *name;
	struct epd_ram_format format;
	u8 expected[2];
} extract_cases[] = {
	{ "light", { EPD_CONTENT_LIGHT }, { 0xf0, 0x12 } },
	{ "tint", { EPD_CONTENT_TINT }, { 0x3c, 0x00 } },
	{ "inverted tint", { EPD_CONTENT_TINT, true }, { 0xc3, 0xff } },
	{ "low grey bit", { EPD_CONTENT_GREY_LOW }, { 0xcc, 0x12 } },
	{ "zeros", { EPD_CONTENT_ZEROS }, { 0x00, 0x00 } },
};

KUNIT_ARRAY_PARAM_DESC(extract, extract_cases, name);

static void a_window_comes_out_as_the_ram_wants_it(struct kunit *test)
{
	const struct extract_case *row = test->param_value;
	struct epd_frame frame = white_frame(test, 24, 3, 2);
	struct epd_rect window = { 8, 1, 16, 3 };
	u8 out[2];

	epd_frame_row(&frame, EPD_PLANE_LIGHT, 1)[1] = 0xf0;
	epd_frame_row(&frame, EPD_PLANE_TINT, 1)[1] = 0x3c;
	epd_frame_row(&frame, EPD_PLANE_LIGHT, 2)[1] = 0x12;

	KUNIT_ASSERT_EQ(test, epd_frame_extract(&frame, &window, row->format, out), 2);
	KUNIT_EXPECT_MEMEQ(test, out, row->expected, sizeof(out));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(distant_changes_get_a_window_each),
	KUNIT_CASE_PARAM(a_window_comes_out_as_the_ram_wants_it, extract_gen_params),
	{}
};

static struct kunit_suite suite = { .name = "epd_frame", .test_cases = cases };
kunit_test_suite(suite);
