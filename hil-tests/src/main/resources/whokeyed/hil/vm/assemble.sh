#!/bin/sh
# Makes a kernel, an initrd and a root disk of Debian's packages. It runs under fakeroot, and runs none of their scripts.
# Unpacking under emulation would take minutes, so dpkg is told that it has been done, and first-boot.sh does the rest.
# Usage: assemble.sh FOLDER PACKAGE...
set -eu
scripts=$(dirname "$(readlink -f "$0")")
out=$1
shift
cd "$scripts"
umask 022
PATH=$PATH:/sbin

mkdir -p root/usr/bin root/usr/sbin root/usr/lib root/var/lib/dpkg/info root/var/lib/dpkg/updates kernel initrd/bin
for folder in bin sbin lib; do ln -s usr/$folder root/$folder; done
echo 1 >root/var/lib/dpkg/info/format

# The drivers of the disk, the agent's port and the adapters, and what they need.
modules='virtio virtio_ring virtio_pci* virtio_blk virtio_console ext4 jbd2 mbcache crc16 crc32c_generic
  usb-common usbcore xhci-hcd xhci-pci usbserial ftdi_sio'

unpack_kernel() {
  dpkg-deb --extract "$1" kernel
  set -f
  for module in $modules; do find kernel -name "$module.ko*" -exec cp {} initrd/ ';'; done
  set +f
}

unpack() {
  dpkg-deb --control "$1" control
  name=$(sed -n 's/^Package: //p' control/control)
  grep -qx 'Multi-Arch: same' control/control && name=$name:$(sed -n 's/^Architecture: //p' control/control)
  # The guest has no network, and takes a minute to index the certificates.
  dpkg-deb --fsys-tarfile "$1" >files.tar
  tar -xvpf files.tar -C root --keep-directory-symlink --quoting-style=literal --exclude='./usr/share/ca-certificates/mozilla/*' \
    --exclude='./usr/share/locale/*' --exclude='./usr/share/doc/*' >files.list
  sed 's,^\./$,./.,; s,^\.,,; s,/$,,' files.list >"root/var/lib/dpkg/info/$name.list"
  { sed '/^$/d' control/control; printf 'Status: install ok unpacked\n\n'; } >>root/var/lib/dpkg/status
  rm -f control/control control/conffiles
  for file in control/*; do [ ! -e "$file" ] || mv "$file" "root/var/lib/dpkg/info/$name.${file#control/}"; done
}

for package; do
  case ${package##*/} in
    linux-image-*) unpack_kernel "$package" ;;
    tiny-initramfs*) ;; # Asked for only so that apt brings no larger one for the kernel.
    *) unpack "$package" ;;
  esac
done

cp kernel/boot/vmlinuz-* "$out/kernel"
release=$(basename kernel/boot/vmlinuz-*)
mkdir -p "initrd/lib/modules/${release#vmlinuz-}"
mv initrd/*.ko* initrd/lib/modules/*/
cp root/bin/busybox initrd/bin/
install init.sh initrd/init
(cd initrd && find . | cpio --quiet -o -H newc) >"$out/initrd"

install first-boot.sh root/first-boot
mke2fs -q -t ext4 -E lazy_itable_init=0,lazy_journal_init=0 -d root "$out/disk" 2G
