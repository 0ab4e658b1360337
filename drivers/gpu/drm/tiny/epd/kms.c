// SPDX-License-Identifier: GPL-2.0
/* The DRM device. A commit converts pixels and returns; it never waits for the panel. */

#include <linux/delay.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "compat.h"
#include "device.h"
#include "fbdev.h"

#define EPD_MAX_FB_SIZE		4096

/**
 * struct epd_kms - the DRM side of a panel
 * @drm: the device
 * @pipe: plane, CRTC and encoder
 * @connector: always connected
 * @mode: the only one
 * @epd: valid only inside drm_dev_enter()
 * @fbdev_drew_last: the picture is fbdev's, as opposed to a KMS client's or none
 * @in_step: the newest frame matches the plane outside the next commit's damage
 * @next_flip: the earliest time at which a commit may complete
 */
struct epd_kms {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct epd *epd;
	bool fbdev_drew_last;
	bool in_step;
	ktime_t next_flip;
};

static struct epd_kms *to_epd_kms(struct drm_device *drm)
{
	return container_of(drm, struct epd_kms, drm);
}

/*
 * DRM falls back to fbdev's buffer at load and whenever the last client leaves.
 * That replaces the picture only if someone has drawn there or a console lives there.
 */
static bool epd_is_a_picture(struct epd_kms *kms, const struct drm_plane_state *state)
{
	if (!epd_fbdev_owns(state->fb)) {
		kms->fbdev_drew_last = false;
		return true;
	}

	if (state->fb_damage_clips || epd_fbdev_has_console(&kms->drm))
		kms->fbdev_drew_last = true;

	return kms->fbdev_drew_last;
}

static void epd_submit(struct epd_kms *kms, struct drm_plane_state *old_state,
		       struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	struct epd_rect clip = { 0, 0, kms->mode.hdisplay, kms->mode.vdisplay };
	unsigned int x = state->src.x1 >> 16, y = state->src.y1 >> 16;
	struct drm_framebuffer *fb = state->fb;
	struct drm_rect damage;

	if (kms->in_step) {
		if (!drm_atomic_helper_damage_merged(old_state, state, &damage))
			return;
		/* A source position with a fraction makes the damage one pixel larger. */
		clip.x1 = damage.x1 - x;
		clip.y1 = damage.y1 - y;
		clip.x2 = min(damage.x2 - x, clip.x2);
		clip.y2 = min(damage.y2 - y, clip.y2);
		if (clip.x1 >= clip.x2 || clip.y1 >= clip.y2)
			return;
	}

	kms->in_step = !drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (!kms->in_step)
		return;

	epd_refresh_submit(kms->epd, map->vaddr + y * fb->pitches[0] + x * fb->format->cpp[0],
			   fb->pitches[0], &clip, kms->fbdev_drew_last);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

/* Stands in for vblank. It delays the end of the commit, and never the frame. */
static void epd_pace(struct epd_kms *kms)
{
	s64 early_us = ktime_us_delta(kms->next_flip, ktime_get());

	if (early_us > 0)
		usleep_range(early_us, early_us + 100);

	kms->next_flip = ktime_add_us(ktime_get(),
				      USEC_PER_SEC / READ_ONCE(kms->epd->settings.policy.max_fps));
}

/* The picture stays when the pipe goes off, so there is nothing to enable or disable. */
static void epd_pipe_update(struct drm_simple_display_pipe *pipe,
			    struct drm_plane_state *old_state)
{
	struct epd_kms *kms = to_epd_kms(pipe->plane.dev);
	struct drm_plane_state *state = pipe->plane.state;
	int idx;

	if (!drm_dev_enter(&kms->drm, &idx))
		return;

	if (state->fb && epd_is_a_picture(kms, state) && state->visible &&
	    pipe->crtc.state->active) {
		epd_submit(kms, old_state, state);
		/* Writers to fbdev do not wait for commits, so pacing would only delay them. */
		if (!kms->fbdev_drew_last)
			epd_pace(kms);
	} else {
		kms->in_step = false;
	}

	drm_dev_exit(idx);
}

static enum drm_mode_status epd_pipe_mode_valid(struct drm_simple_display_pipe *pipe,
						const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(&pipe->crtc, mode,
						&to_epd_kms(pipe->crtc.dev)->mode);
}

static const struct drm_simple_display_pipe_funcs epd_pipe_funcs = {
	.mode_valid = epd_pipe_mode_valid,
	.update = epd_pipe_update,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS,
};

static int epd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_epd_kms(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs epd_connector_helper_funcs = {
	.get_modes = epd_connector_get_modes,
};

static const struct drm_connector_funcs epd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs epd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * The default tail, less its wait for vblank. There is none to wait for, and the
 * wait reads the new CRTC state at a time when the next commit may have freed it.
 */
static void epd_commit_tail(struct epd_atomic_state *state)
{
	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_planes(state->dev, state, 0);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_helper_funcs epd_mode_config_helper_funcs = {
	.atomic_commit_tail = epd_commit_tail,
};

DEFINE_DRM_GEM_DMA_FOPS(epd_fops);

static const struct drm_driver epd_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &epd_fops,
	DRM_GEM_DMA_DRIVER_OPS_VMAP,
	.name = "epd",
	.desc = "SPI e-paper panel",
	.major = 1,
	EPD_FBDEV_DRIVER_OPS
};

/* Compositors pace themselves by the mode's rate, so it is the rate of commits. */
static struct drm_display_mode epd_mode(const struct epd *epd)
{
	const struct epd_panel *panel = epd->panel;
	unsigned int width = panel->width, width_mm = panel->width_mm;
	unsigned int height = panel->height, height_mm = panel->height_mm;

	if (epd->settings.conversion.rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	return (struct drm_display_mode){
		DRM_MODE_INIT(epd_default_policy.max_fps, width, height, width_mm, height_mm)
	};
}

static int epd_kms_init(struct epd_kms *kms)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	struct drm_device *drm = &kms->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	/* A compositor also asks for cursor buffers, and a client may pan in a larger one. */
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = EPD_MAX_FB_SIZE;
	drm->mode_config.max_height = EPD_MAX_FB_SIZE;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &epd_mode_config_funcs;
	drm->mode_config.helper_private = &epd_mode_config_helper_funcs;

	ret = drm_connector_init(drm, &kms->connector, &epd_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &epd_connector_helper_funcs);

	ret = drm_simple_display_pipe_init(drm, &kms->pipe, &epd_pipe_funcs, formats,
					   ARRAY_SIZE(formats), modifiers, &kms->connector);
	if (ret)
		return ret;
	drm_plane_enable_fb_damage_clips(&kms->pipe.plane);

	/* The reset hooks cannot report a failed allocation. */
	drm_mode_config_reset(drm);
	if (!kms->pipe.plane.state || !kms->pipe.crtc.state || !kms->connector.state)
		return -ENOMEM;

	return 0;
}

int epd_kms_register(struct epd *epd)
{
	struct epd_kms *kms;
	int ret;

	kms = devm_drm_dev_alloc(epd->dev, &epd_drm_driver, struct epd_kms, drm);
	if (IS_ERR(kms))
		return PTR_ERR(kms);

	epd->kms = kms;
	kms->epd = epd;
	kms->mode = epd_mode(epd);

	ret = epd_kms_init(kms) ?: drm_dev_register(&kms->drm, 0);
	if (ret)
		return dev_err_probe(epd->dev, ret, "cannot register the DRM device\n");

	epd_fbdev_setup(&kms->drm);

	return 0;
}

/* Returns once all that clients have drawn so far has been submitted. */
void epd_kms_flush(struct epd *epd)
{
	struct drm_crtc *crtc = &epd->kms->pipe.crtc;
	struct drm_crtc_commit *commit;

	epd_fbdev_flush(crtc->dev);

	drm_modeset_lock(&crtc->mutex, NULL);
	commit = crtc->state->commit;
	if (commit)
		drm_crtc_commit_get(commit);
	drm_modeset_unlock(&crtc->mutex);

	if (commit) {
		drm_crtc_commit_wait(commit);
		drm_crtc_commit_put(commit);
	}
}

/* Converts the picture again after a change of settings, if its buffer is still there. */
void epd_kms_redraw(struct epd *epd)
{
	struct drm_plane *plane = &epd->kms->pipe.plane;
	struct drm_framebuffer *fb;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	if (fb) {
		drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}
}

void epd_kms_unregister(struct epd *epd)
{
	epd_kms_flush(epd);
	drm_dev_unplug(&epd->kms->drm);
	drm_atomic_helper_shutdown(&epd->kms->drm);
}

void epd_kms_shutdown(struct epd *epd)
{
	epd_fbdev_flush(&epd->kms->drm);
	drm_atomic_helper_shutdown(&epd->kms->drm);
}

int epd_kms_suspend(struct epd *epd)
{
	epd_fbdev_flush(&epd->kms->drm);

	return drm_mode_config_helper_suspend(&epd->kms->drm);
}

int epd_kms_resume(struct epd *epd)
{
	return drm_mode_config_helper_resume(&epd->kms->drm);
}
