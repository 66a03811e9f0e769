#!/bin/busybox sh
# The initrd: loads the drivers, and starts the root disk's init. If it fails the kernel panics, which ends QEMU.
set -e
export PATH=/bin
busybox mkdir -p /dev /proc /root
busybox mount -t proc proc /proc
busybox mount -t devtmpfs dev /dev
busybox depmod
for module in virtio_pci virtio_blk virtio_console crc32c_generic ext4 xhci-pci ftdi_sio; do busybox modprobe $module; done
busybox mount -t ext4 /dev/vda /root
busybox mount --move /dev /root/dev
busybox umount /proc
exec busybox switch_root /root "${guest_init:-/sbin/init}"
