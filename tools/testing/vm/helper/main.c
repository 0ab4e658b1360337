// SPDX-License-Identifier: GPL-2.0
/*
 * What the bench needs from the guest's kernel. Lines written to
 * /sys/kernel/debug/epd-vm are commands:
 *
 * wait-for-probe		return when no probe is running or due
 * property PATH NAME [HEX|-]	change the live device tree
 * shutdown DEVICE		do to an SPI device what a power-off does
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include "helper.h"

static bool virtual_time;
module_param(virtual_time, bool, 0444);
MODULE_PARM_DESC(virtual_time, "Keep the clock from leaping during 9p requests");

/* The steps of device_shutdown(), for one device, so that the result can be read. */
static int shut_down(const char *name)
{
	struct device *dev = bus_find_device_by_name(&spi_bus_type, NULL, name);

	if (!dev)
		return -ENODEV;

	device_lock(dev);
	pm_runtime_get_noresume(dev);
	pm_runtime_barrier(dev);
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	device_unlock(dev);
	put_device(dev);

	return 0;
}

static int run_command(char *line)
{
	const char *command = strsep(&line, " ");

	if (!strcmp(command, "wait-for-probe")) {
		wait_for_device_probe();
		return 0;
	}
	if (line && !strcmp(command, "property"))
		return epd_vm_set_property(line);
	if (line && !strcmp(command, "shutdown"))
		return shut_down(line);

	return -EINVAL;
}

static ssize_t command_write(struct file *file, const char __user *text, size_t size, loff_t *pos)
{
	char *line = memdup_user_nul(text, min_t(size_t, size, PAGE_SIZE));
	int ret;

	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = size > PAGE_SIZE ? -E2BIG : run_command(strim(line));
	kfree(line);

	return ret ?: size;
}

static const struct file_operations command_fops = {
	.owner = THIS_MODULE,
	.write = command_write,
};

/* 9p does not survive the reset that a resume gives every virtio device. */
static void keep_virtio_awake(void)
{
	struct pci_dev *pci = NULL;

	while ((pci = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_ANY_ID, pci)))
		dev_pm_syscore_device(&pci->dev, true);
}

static int __init epd_vm_init(void)
{
	int ret = virtual_time ? epd_vm_clock_init() : 0;

	if (ret)
		return ret;

	keep_virtio_awake();
	debugfs_create_file("epd-vm", 0200, NULL, NULL, &command_fops);

	return 0;
}
module_init(epd_vm_init);

MODULE_DESCRIPTION("Guest support for the e-paper bench");
MODULE_LICENSE("GPL");
