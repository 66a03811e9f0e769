package whokeyed.runtime.port;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;

/** A getty on a serial port, as a Raspberry Pi has by default. It takes the port's input, and then its permissions. */
public final class LoginConsole {
    private LoginConsole() {}

    /** Whether systemd is running one there. The root is that of the file system. */
    public static boolean runsOn(Path root, String tty) {
        return Files.isSymbolicLink(root.resolve("run/systemd/units/invocation:serial-getty@" + tty + ".service"));
    }

    /** Whether one has given the device to the group {@code tty}, which every pty is in anyway. */
    public static boolean hasTaken(Path device) {
        try {
            return !device.startsWith("/dev/pts")
                    && Files.readAttributes(device, PosixFileAttributes.class)
                            .group()
                            .getName()
                            .equals("tty");
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** The fault and its mend. */
    public static String complaint(String tty) {
        return "a login console holds the port; turn it off with 'sudo systemctl mask --now serial-getty@" + tty
                + ".service' (on a Raspberry Pi: raspi-config, Serial Port, no login shell), and reboot";
    }
}
