// SPDX-License-Identifier: GPL-2.0
/*
 * Times the driver's conversion beside DRM's own, on the same frame of noise.
 * Reading /sys/kernel/debug/epd-benchmark prints "NAME NANOSECONDS PIXELS" lines.
 */
#include <linux/debugfs.h>
#include <linux/iosys-map.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "epd/convert.h"

/* The best round is the one that no interrupt fell into. */
#define ROUNDS 5

struct job {
	struct epd_frame frame;
	struct epd_conversion how;
	struct drm_framebuffer fb;
	struct drm_format_conv_state state;
	void *pixels;
};

static void convert_ours(struct job *job)
{
	const struct epd_rect all = { 0, 0, job->fb.width, job->fb.height };

	epd_frame_convert(&job->frame, &job->how, job->pixels, job->fb.pitches[0], &all);
}

static void convert_drm(struct job *job)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, job->fb.width, job->fb.height);
	struct iosys_map to = IOSYS_MAP_INIT_VADDR(job->frame.data);
	struct iosys_map from = IOSYS_MAP_INIT_VADDR(job->pixels);

	drm_fb_xrgb8888_to_mono(&to, NULL, &from, &job->fb, &all, &job->state);
}

static void time_job(struct seq_file *file, struct job *job, const char *name,
		     void (*convert)(struct job *job), unsigned int rotation)
{
	bool sideways = rotation % 180;
	u64 best = U64_MAX;

	job->how.rotation = rotation;
	job->fb.width = sideways ? job->frame.height : job->frame.width;
	job->fb.height = sideways ? job->frame.width : job->frame.height;
	job->fb.pitches[0] = job->fb.width * sizeof(u32);

	for (int round = 0; round < ROUNDS; round++) {
		u64 start = ktime_get_ns();

		convert(job);
		best = min(best, ktime_get_ns() - start);
	}
	seq_printf(file, "%ux%u/%s/%u %llu %u\n", job->frame.width, job->frame.height, name,
		   rotation, best, job->fb.width * job->fb.height);
}

static int time_size(struct seq_file *file, unsigned int width, unsigned int height)
{
	struct job job = { .fb.format = drm_format_info(DRM_FORMAT_XRGB8888) };
	size_t bytes = width * height * sizeof(u32);
	struct rnd_state random;
	int ret = -ENOMEM;

	epd_frame_init(&job.frame, width, height, 1);
	drm_format_conv_state_init(&job.state);
	job.frame.data = kvzalloc(epd_frame_size(&job.frame), GFP_KERNEL);
	job.how.scratch = kvzalloc(epd_convert_scratch_size(&job.frame), GFP_KERNEL);
	job.pixels = kvmalloc(bytes, GFP_KERNEL);

	if (job.frame.data && job.how.scratch && job.pixels) {
		prandom_seed_state(&random, 1);
		prandom_bytes_state(&random, job.pixels, bytes);
		time_job(file, &job, "drm", convert_drm, 0);
		for (unsigned int rotation = 0; rotation < 360; rotation += 90)
			time_job(file, &job, "ours", convert_ours, rotation);
		ret = 0;
	}

	drm_format_conv_state_release(&job.state);
	kvfree(job.pixels);
	kvfree(job.how.scratch);
	kvfree(job.frame.data);
	return ret;
}

static int conversion_show(struct seq_file *file, void *unused)
{
	return time_size(file, 128, 296) ?: time_size(file, 800, 480);
}
DEFINE_SHOW_ATTRIBUTE(conversion);

static struct dentry *results;

static int __init conversion_init(void)
{
	results = debugfs_create_file("epd-benchmark", 0444, NULL, NULL, &conversion_fops);
	return PTR_ERR_OR_ZERO(results);
}
module_init(conversion_init);

static void __exit conversion_exit(void)
{
	debugfs_remove(results);
}
module_exit(conversion_exit);

/* The spelling of MODULE_IMPORT_NS() that every kernel takes. */
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Benchmark of the e-paper driver's pixel conversion");
MODULE_LICENSE("GPL");
