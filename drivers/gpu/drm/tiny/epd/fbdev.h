/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPD_FBDEV_H
#define EPD_FBDEV_H

#include <linux/types.h>

struct drm_device;
struct drm_framebuffer;

#ifdef CONFIG_DRM_FBDEV_EMULATION
void epd_fbdev_setup(struct drm_device *drm);
bool epd_fbdev_owns(const struct drm_framebuffer *fb);
bool epd_fbdev_has_console(const struct drm_device *drm);
void epd_fbdev_flush(struct drm_device *drm);
#else
static inline void epd_fbdev_setup(struct drm_device *drm) {}
static inline bool epd_fbdev_owns(const struct drm_framebuffer *fb) { return false; }
static inline bool epd_fbdev_has_console(const struct drm_device *drm) { return false; }
static inline void epd_fbdev_flush(struct drm_device *drm) {}
#endif

#endif
