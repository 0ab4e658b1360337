// SPDX-License-Identifier: GPL-2.0
/* What the KMS code needs to know of fbdev emulation to keep the picture. */

#include <linux/fb.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

#include "compat.h"
#include "fbdev.h"

static struct fb_info *epd_fbdev_info(const struct drm_device *drm)
{
	return drm->fb_helper ? drm->fb_helper->info : NULL;
}

void epd_fbdev_setup(struct drm_device *drm)
{
	epd_client_setup(drm);

	/* Without fbcon nothing would turn the pipe on, and writes would go unseen. */
	if (epd_fbdev_info(drm))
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
