# What the harness asks of the guest. Each function runs as root, under sh -e.
data=/var/lib/whokeyed

pid_of() { systemctl show --value -p MainPID "$1"; }

has_failed() { systemctl is-failed --quiet whokeyed; }

# Whether the processor runs, as another process than $1.
started_since() { case $(pid_of whokeyed) in 0 | "$1") false ;; esac; }

# $1: the package's size, as a disk is a whole number of sectors. $2: the configuration.
install_package() {
  head -c "$1" /dev/vdb >/tmp/whokeyed.deb
  dpkg --install /tmp/whokeyed.deb
  printf %s "$2" >/etc/whokeyed/whokeyed.toml
}

# The device of the adapter in USB socket $1, once udev has done with it.
tty_in() {
  until [ -e /sys/bus/usb/devices/1-"$1":1.0/ttyUSB*/tty ]; do sleep 0.1; done
  set -- /sys/bus/usb/devices/1-"$1":1.0/ttyUSB*
  udevadm wait "/dev/${1##*/}"
  echo "/dev/${1##*/}"
}

# Whether the processor has the device $1 open, even if it has gone.
holds() { ls -l /proc/"$(pid_of whokeyed)"/fd | grep -Eq " $1( \(deleted\))?\$"; }

watch_opens() {
  systemd-run --quiet -p StandardOutput=file:/run/opens inotifywait --monitor -e create,open --format '%e /dev/%f' /dev
  until grep -qs 'Watches established' /run/opens; do sleep 0.1; done
}

# How often $1 has been opened since it appeared, or since the watch began.
opens_of() { awk -v tty="$1" '$2 == tty { n = $1 == "CREATE" ? 0 : n + 1 } END { print n + 0 }' /run/opens; }

journal() { journalctl --quiet --boot --output cat --unit whokeyed "$@"; }

page() {
  bash -ec 'exec 3<>/dev/tcp/127.0.0.1/8016
    printf "GET /%s HTTP/1.0\r\nHost: 127.0.0.1:8016\r\n\r\n" "$0" >&3
    read -r -t 30 _ code _ <&3 && [ "$code" = 200 ] && exec sed "1,/^\r\$/d" <&3' "$1"
}

page_says() { page state | grep -q "\"processor\":\"$1\""; }

# Names each way in which a unit has more than its sandbox should leave it.
breaches() {
  for unit in whokeyed whokeyed-view; do
    process=/proc/$(pid_of $unit)
    for line in 'Uid:\s[1-9]' 'CapBnd:\s0*$' 'NoNewPrivs:\s1' 'Seccomp:\s2'; do
      grep -qs "^$line" "$process/status" || echo "$unit's ${line%%:*}"
    done
    for folder in /etc /usr /var/lib /home; do
      [ ! -w "$process/root$folder" ] || echo "$unit's $folder is not read-only"
    done
    [ ! "$process/root/tmp" -ef /tmp ] || echo "$unit shares /tmp"
  done
  [ ! -w "$process/root$data" ] || echo "the page's $data is not read-only"
  [ ! -e "$process/root/dev/ttyS0" ] || echo 'the page sees serial ports'
}

parts() { ls $data | sed -n '/^watch.wkr/p'; }

ports_as_service() { runuser -u whokeyed whokeyed ports 2>&1; }

start_getty() {
  systemctl enable --now "$1"
  until grep -qsx agetty /proc/"$(pid_of "$1")"/comm; do sleep 1; done
}

# Whether the processor has named the port $1, or has got as far as its loop without doing so.
has_spoken_of() {
  journal | grep -q "$1" || { grep -qsx watchdog /proc/"$(pid_of whokeyed)"/task/*/comm && sleep 10; }
}
