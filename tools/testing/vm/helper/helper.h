/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPD_VM_HELPER_H
#define EPD_VM_HELPER_H

int epd_vm_clock_init(void);
int epd_vm_set_property(char *arguments);

#endif
