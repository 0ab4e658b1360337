// SPDX-License-Identifier: GPL-2.0
/* What the KMS code needs to know of fbdev emulation to keep the picture. */

#include <linux/fb.h>
#include <linux/once.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

#include "compat.h"
#include "fbdev.h"

static struct fb_info *epd_fbdev_info(const struct drm_device *drm)
{
	return drm->fb_helper ? drm->fb_helper->info : NULL;
}

/* DRM's own hooks, which are the same for every panel, and our copy of them. */
static const struct drm_fb_helper_funcs *dma_fbdev_funcs;
static struct drm_fb_helper_funcs epd_fbdev_funcs;

/*
 * In Linux 6.12 a write that lies in one row and reaches its end gets a clip of
 * no width, so a client that writes row by row would never be seen.
 */
static int epd_fbdev_dirty_rows(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	clip->x1 = 0;
	clip->x2 = helper->fb->width;

	return dma_fbdev_funcs->fb_dirty(helper, clip);
}

static void epd_fbdev_copy_funcs(const struct drm_fb_helper_funcs *funcs)
{
	dma_fbdev_funcs = funcs;
	epd_fbdev_funcs = *funcs;
	epd_fbdev_funcs.fb_dirty = epd_fbdev_dirty_rows;
}

void epd_fbdev_setup(struct drm_device *drm)
{
	epd_client_setup(drm);
	if (!epd_fbdev_info(drm) || !drm->fb_helper->fb)
		return;

	DO_ONCE_SLEEPABLE(epd_fbdev_copy_funcs, drm->fb_helper->funcs);
	WRITE_ONCE(drm->fb_helper->funcs, &epd_fbdev_funcs);

	/* Without fbcon nothing would turn the pipe on, and writes would go unseen. */
	drm_client_modeset_commit(&drm->fb_helper->client);
}

bool epd_fbdev_owns(const struct drm_framebuffer *fb)
{
	return fb->dev->fb_helper && fb->dev->fb_helper->fb == fb;
}

bool epd_fbdev_has_console(const struct drm_device *drm)
{
	struct fb_info *info = epd_fbdev_info(drm);

	return info && READ_ONCE(info->fbcon_par);
}

/* Commits what has been written or mapped so far. */
void epd_fbdev_flush(struct drm_device *drm)
{
	struct fb_info *info = epd_fbdev_info(drm);

	if (!info || !info->fbdefio)
		return;

	flush_delayed_work(&info->deferred_work);
	flush_work(&drm->fb_helper->damage_work);
}
