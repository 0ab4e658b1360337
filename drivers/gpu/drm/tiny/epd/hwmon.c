// SPDX-License-Identifier: GPL-2.0
/* The controller's own sensors, where the data line can turn round. Nothing else reads. */

#include <linux/cleanup.h>
#include <linux/hwmon.h>
#include <linux/spi/spi.h>

#include "device.h"

static int epd_measure(struct epd *epd, enum epd_sensor sensor, long *value)
{
	enum epd_fault fault;

	if (!READ_ONCE(epd->running) || !epd->chip.connected)
		return -ENODATA;

	epd_use_chip(epd);
	if (sensor == EPD_SENSOR_TEMPERATURE)
		fault = epd_chip_read_temperature(&epd->chip, value);
	else
		fault = epd_chip_read_supply_low(&epd->chip, value);
	epd_release_chip(epd, fault);
	if (fault)
		return -EIO;

	guard(mutex)(&epd->lock);
	epd->reading[sensor] = *value;
	epd->has_reading[sensor] = true;

	return 0;
}

/* The bus is taken for many seconds by a refresh, during which the last reading serves. */
static bool epd_last_reading_serves(struct epd *epd, enum epd_sensor sensor, long *value)
{
	guard(mutex)(&epd->lock);
	*value = epd->reading[sensor];

	return epd->has_reading[sensor] && epd->state == EPD_STATE_REFRESHING;
}

static int epd_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
			  long *value)
{
	enum epd_sensor sensor = type == hwmon_temp ? EPD_SENSOR_TEMPERATURE :
						      EPD_SENSOR_SUPPLY_LOW;
	struct epd *epd = dev_get_drvdata(dev);
	int ret;

	if (epd_last_reading_serves(epd, sensor, value))
		return 0;

	ret = mutex_lock_interruptible(&epd->chip_lock);
	if (ret)
		return ret;
	ret = epd_measure(epd, sensor, value);
	mutex_unlock(&epd->chip_lock);

	return ret;
}

static umode_t epd_hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				    int channel)
{
	return 0444;
}

static const struct hwmon_ops epd_hwmon_ops = {
	.is_visible = epd_hwmon_is_visible,
	.read = epd_hwmon_read,
};

static const struct hwmon_channel_info *const epd_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	HWMON_CHANNEL_INFO(in, HWMON_I_LCRIT_ALARM),
	NULL
};

static const struct hwmon_chip_info epd_hwmon_info = {
	.ops = &epd_hwmon_ops,
	.info = epd_hwmon_channels,
};

int epd_hwmon_init(struct epd *epd)
{
	struct device *hwmon;

	if (!IS_REACHABLE(CONFIG_HWMON) || !(epd->chip.bus.dbi.spi->mode & SPI_3WIRE))
		return 0;

	if (!epd->panel->controller->has_sensor) {
		dev_info(epd->dev, "spi-3wire is of no use: the %s cannot be read over SPI\n",
			 epd->panel->controller->name);
		return 0;
	}

	hwmon = devm_hwmon_device_register_with_info(epd->dev, "epd", epd, &epd_hwmon_info, NULL);
	if (IS_ERR(hwmon))
		return dev_err_probe(epd->dev, PTR_ERR(hwmon), "cannot register the sensors\n");

	return 0;
}
