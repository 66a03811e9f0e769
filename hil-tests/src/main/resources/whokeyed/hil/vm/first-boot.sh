#!/bin/sh
# The guest's init on its first boot: runs the packages' own scripts, and powers off.
set -e
export PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive DEBCONF_NONINTERACTIVE_SEEN=true LC_ALL=C
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t tmpfs run /run

# Every other script needs the users and awk.
DPKG_MAINTSCRIPT_NAME=preinst DPKG_MAINTSCRIPT_PACKAGE=base-passwd /var/lib/dpkg/info/base-passwd.preinst install
ln -s mawk /usr/bin/awk
dpkg --force-depends --force-unsafe-io --configure base-passwd base-files
rm /usr/bin/awk
dpkg --force-depends --force-unsafe-io --configure mawk
dpkg --force-unsafe-io --configure --pending

echo board >/etc/hostname
echo '127.0.0.1 localhost board' >/etc/hosts
echo '/dev/vda / ext4 defaults 0 0' >/etc/fstab
# Nothing may wake in mid-run and take the emulator's time.
rm -f /etc/systemd/system/timers.target.wants/*
systemctl mask getty-static.service getty@tty1.service serial-getty@ttyAMA0.service e2scrub_reap.service
systemctl set-default multi-user.target
touch /etc/.updated /var/.updated

rm /first-boot
sync
echo 'The guest is whole.'
exec busybox poweroff -f
