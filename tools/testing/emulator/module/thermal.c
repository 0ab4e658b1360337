// SPDX-License-Identifier: GPL-2.0
/* The sensor behind the thermal zone. It sits on the first panel. */
#include <linux/mod_devicetable.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "bench.h"

static struct thermal_zone_device *zone;

static int bench_thermal_get(struct thermal_zone_device *unused, int *millicelsius)
{
	*millicelsius = READ_ONCE(bench.sockets[0]->panel.celsius) * MILLIDEGREE_PER_DEGREE;
	return 0;
}

static const struct thermal_zone_device_ops bench_thermal_ops = { .get_temp = bench_thermal_get };

void bench_thermal_changed(void)
{
	if (!IS_ERR_OR_NULL(zone))
		thermal_zone_device_update(zone, THERMAL_EVENT_TEMP_SAMPLE);
}

static int bench_thermal_probe(struct platform_device *pdev)
{
	zone = devm_thermal_of_zone_register(&pdev->dev, 0, NULL, &bench_thermal_ops);
	return PTR_ERR_OR_ZERO(zone);
}

static const struct of_device_id bench_thermal_match[] = {
	{ .compatible = BENCH_COMPATIBLE("thermometer") },
	{ }
};

struct platform_driver bench_thermal_driver = {
	.probe = bench_thermal_probe,
	.driver = {
		.name = "epd-emu-thermometer",
		.of_match_table = bench_thermal_match,
		.suppress_bind_attrs = true,
	},
};
