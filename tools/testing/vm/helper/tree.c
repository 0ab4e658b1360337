// SPDX-License-Identifier: GPL-2.0
/*
 * Change one property of the live device tree. Unlike an overlay, this can
 * also delete one.
 */

#include <linux/hex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "helper.h"

/* One block, which the node keeps for good. */
static struct property *new_property(const char *name, const char *hex)
{
	size_t name_size = strlen(name) + 1, length = strlen(hex) / 2;
	struct property *property;

	property = kzalloc(sizeof(*property) + length + name_size, GFP_KERNEL);
	if (!property)
		return ERR_PTR(-ENOMEM);

	property->length = length;
	property->value = property + 1;
	property->name = memcpy(property->value + length, name, name_size);
	if (hex[2 * length] || hex2bin(property->value, hex, length)) {
		kfree(property);
		return ERR_PTR(-EINVAL);
	}

	return property;
}

static int change_property(struct device_node *node, const char *name, const char *value)
{
	bool remove = !strcmp(value, "-");
	struct of_changeset changes;
	struct property *property;
	int ret;

	property = remove ? of_find_property(node, name, NULL) : new_property(name, value);
	if (IS_ERR_OR_NULL(property))
		return PTR_ERR_OR_ZERO(property);

	of_changeset_init(&changes);
	ret = remove ? of_changeset_remove_property(&changes, node, property) :
		       of_changeset_update_property(&changes, node, property);
	if (!ret)
		ret = of_changeset_apply(&changes);
	of_changeset_destroy(&changes);

	return ret;
}

/* "PATH NAME [HEX|-]": without a value the property is empty, and "-" deletes it. */
int epd_vm_set_property(char *arguments)
{
	const char *path = strsep(&arguments, " ");
	const char *name = strsep(&arguments, " ");
	struct device_node *node;
	int ret;

	if (!name)
		return -EINVAL;

	node = of_find_node_by_path(path);
	if (!node)
		return -ENOENT;

	ret = change_property(node, name, arguments ?: "");
	of_node_put(node);

	return ret;
}
