// SPDX-License-Identifier: GPL-2.0
/*
 * Each pixel is first written as a mixture of inks. What no mixture can give,
 * such as blue on red glass, is dropped there, so it cannot pile up as an error
 * and smear. Floyd-Steinberg then diffuses the rounding of the mixture.
 */

#include "picture.h"

/* A smaller share is taken for compression noise, which would speckle plain areas. */
#define LEAST_SHARE	0.02f
#define LEAST_COLOUR	0.08f

enum { BLACK, WHITE, COLOUR, DARK_GREY = COLOUR, LIGHT_GREY };

struct mixture {
	float share[MAX_INKS];
};

struct palette parse_palette(const char *inks)
{
	static const struct palette palettes[] = {
		{ 2, { INK_BLACK, INK_WHITE }, { "black", "white" } },
		{ 3, { INK_BLACK, INK_WHITE, INK_RED }, { "black", "white", "red" } },
		{ 3, { INK_BLACK, INK_WHITE, INK_YELLOW }, { "black", "white", "yellow" } },
		{ 4, { INK_BLACK, INK_WHITE, INK_DARK_GREY, INK_LIGHT_GREY },
		  { "black", "white", "dark-grey", "light-grey" } },
	};
	const char *last = strrchr(inks, ' ');

	for (size_t i = 0; last && i < ARRAY_SIZE(palettes); i++)
		if (!strcmp(last + 1, palettes[i].name[palettes[i].count - 1]))
			return palettes[i];

	die(EXIT_FAILURE, "this epdctl does not know the inks '%s'", inks);
}

static float luma(u32 pixel)
{
	return (299 * (pixel >> 16) + 587 * (pixel >> 8 & 0xff) + 114 * (pixel & 0xff)) / 255000.0f;
}

static float colour_share(u32 pixel, u32 ink)
{
	int red = pixel >> 16, green = pixel >> 8 & 0xff, blue = pixel & 0xff;
	float share = (ink == INK_RED ? red - MAX(green, blue) : MIN(red, green) - blue) / 255.0f;

	return MAX(share - LEAST_COLOUR, 0) / (1 - LEAST_COLOUR);
}

/* Shares @total between two inks. */
static void blend(struct mixture *mixture, int dark, int light, float lightness, float total)
{
	if (lightness < LEAST_SHARE)
		lightness = 0;
	else if (lightness > total - LEAST_SHARE)
		lightness = total;

	mixture->share[light] = lightness;
	mixture->share[dark] = total - lightness;
}

static struct mixture separate(u32 pixel, const struct palette *palette)
{
	static const int greys[] = { BLACK, DARK_GREY, LIGHT_GREY, WHITE };
	struct mixture mixture = { };
	float lightness = luma(pixel);

	if (palette->count == ARRAY_SIZE(greys)) {
		int below = MIN(lightness * 3, 2);

		blend(&mixture, greys[below], greys[below + 1], lightness * 3 - below, 1);
		return mixture;
	}

	if (palette->count > COLOUR)
		mixture.share[COLOUR] = colour_share(pixel, palette->ink[COLOUR]);
	blend(&mixture, BLACK, WHITE,
	      lightness - mixture.share[COLOUR] * luma(palette->ink[COLOUR]),
	      1 - mixture.share[COLOUR]);

	return mixture;
}

/* Picks among the pixel's own inks, so that a pure one stays. Leaves the rest in @error. */
static unsigned int choose(const struct mixture *wanted, struct mixture *error)
{
	int best = -1;

	for (int ink = 0; ink < MAX_INKS; ink++) {
		error->share[ink] += wanted->share[ink];
		if (wanted->share[ink] > 0 && (best < 0 || error->share[ink] > error->share[best]))
			best = ink;
	}
	error->share[best] -= 1;

	return best;
}

static void diffuse(struct mixture *here, struct mixture *below, int ahead)
{
	for (int ink = 0; ink < MAX_INKS; ink++) {
		float sixteenth = here->share[ink] / 16;

		here[ahead].share[ink] += 7 * sixteenth;
		below[-ahead].share[ink] += 3 * sixteenth;
		below->share[ink] += 5 * sixteenth;
		below[ahead].share[ink] += sixteenth;
	}
}

void reduce_to_inks(struct picture *picture, const struct palette *palette, bool dither)
{
	/* Two rows of errors, with a spare at each end. */
	size_t stride = picture->width + 2;
	struct mixture *errors = allocate(2 * stride, sizeof(*errors));

	for (unsigned int y = 0; y < picture->height; y++) {
		struct mixture *here = errors + y % 2 * stride + 1;
		struct mixture *below = errors + (y + 1) % 2 * stride + 1;
		u32 *row = picture->pixels + y * picture->width;

		memset(below - 1, 0, stride * sizeof(*errors));

		/* Going back and forth avoids diagonal streaks. */
		for (unsigned int i = 0; i < picture->width; i++) {
			unsigned int x = y % 2 ? picture->width - 1 - i : i;
			struct mixture wanted = separate(row[x], palette);

			row[x] = palette->ink[choose(&wanted, here + x)];
			if (dither)
				diffuse(here + x, below + x, y % 2 ? -1 : 1);
		}
	}
	free(errors);
}
