// SPDX-License-Identifier: GPL-2.0
/* The temperature of the glass, from the user or from a thermal zone. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "device.h"

int epd_temperature_init(struct epd *epd)
{
	int ret;

	epd->celsius = EPD_CELSIUS_UNKNOWN;
	epd->settings.celsius = EPD_CELSIUS_UNKNOWN;
	if (!device_property_present(epd->dev, "thermal-zone"))
		return 0;

	ret = device_property_read_string(epd->dev, "thermal-zone", &epd->thermal_zone);

	return ret ? dev_err_probe(epd->dev, ret, "thermal-zone must be a zone's name\n") : 0;
}

/* Looked up each time: zones are not reference counted, and may come later than we do. */
static int epd_zone_celsius(struct epd *epd)
{
	struct thermal_zone_device *zone = thermal_zone_get_zone_by_name(epd->thermal_zone);
	int millicelsius, ret;

	ret = PTR_ERR_OR_ZERO(zone) ?: thermal_zone_get_temp(zone, &millicelsius);
	if (ret && !epd->warned_of_zone)
		dev_warn(epd->dev, "cannot read thermal zone \"%s\": %pe\n", epd->thermal_zone,
			 ERR_PTR(ret));
	epd->warned_of_zone = ret;

	return ret ? EPD_CELSIUS_UNKNOWN : DIV_ROUND_CLOSEST(millicelsius, MILLIDEGREE_PER_DEGREE);
}

void epd_temperature_update(struct epd *epd)
{
	int celsius = READ_ONCE(epd->settings.celsius);

	lockdep_assert_held(&epd->chip_lock);

	if (celsius == EPD_CELSIUS_UNKNOWN && epd->thermal_zone)
		celsius = epd_zone_celsius(epd);

	epd->celsius = celsius;
	epd->out_of_range = celsius != EPD_CELSIUS_UNKNOWN &&
			    (celsius < 0 || celsius > epd->panel->max_celsius);
	if (!epd->out_of_range || epd->warned_of_range)
		return;

	epd->warned_of_range = true;
	dev_warn(epd->dev, "temperature %d C is outside the rated 0 to %u C: only full refreshes\n",
		 celsius, epd->panel->max_celsius);
}
