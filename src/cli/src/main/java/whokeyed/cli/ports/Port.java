package whokeyed.cli.ports;

import java.util.ArrayList;
import java.util.List;
import whokeyed.runtime.port.LoginConsole;

/**
 * What Linux says of a serial port. A text that it does not give is empty.
 *
 * @param stableNames links that outlast a replug, those by identity first
 * @param group the group that may open the device, if any
 * @param latencyMs how long an FTDI adapter holds bytes back, or 0 for any other port
 * @param twins the other ports that have the same name in by-id
 */
record Port(
        String name,
        List<String> stableNames,
        String driver,
        String product,
        boolean mayOpen,
        String group,
        int latencyMs,
        List<String> twins,
        boolean hasLoginConsole) {
    String path() {
        return "/dev/" + name;
    }

    /** What is wrong, each with its mend. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!twins.isEmpty()) {
            warnings.add("it has the same serial number as " + String.join(" and ", twins)
                    + ", so its name in by-id may lead to either; use "
                    + (stableNames.isEmpty() ? "a name in /dev/serial/by-path" : stableNames.get(0))
                    + ", and keep it in that socket");
        }
        if (hasLoginConsole) {
            warnings.add(LoginConsole.complaint(name));
        } else if (!mayOpen) {
            warnings.add(
                    group.isEmpty()
                            ? "you may not open it; give it to the dialout group with a udev rule, and join that group"
                            : "you may not open it; join the " + group + " group with 'sudo usermod -aG " + group
                                    + " $USER', then log in again");
        }
        if (latencyMs > 1) {
            warnings.add(
                    "the adapter holds bytes for up to " + latencyMs + " ms; until it is replugged, mend that with"
                            + " 'echo 1 | sudo tee /sys/class/tty/" + name
                            + "/device/latency_timer', or for good with the udev"
                            + " rule ACTION==\"add\", SUBSYSTEM==\"usb-serial\", DRIVER==\"ftdi_sio\", ATTR{latency_timer}=\"1\"");
        }
        return warnings;
    }
}
