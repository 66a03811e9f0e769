package whokeyed.runtime.port;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What sysfs says of the USB device behind a tty.
 *
 * @param model the vendor's and the product's ids, as {@code 0403:6001}
 * @param serialNumber empty if it has none
 * @param part which of the device's ports the tty is
 * @param socket where it is plugged in, through any hubs
 */
public record UsbAdapter(String tty, String model, String serialNumber, String part, String socket) {
    /**
     * Those of the class CDC-ACM that lead to a real UART: the Arduino Uno, Mega and Nano Every, WCH's and Microchip's
     * bridges, and the ST-Link, DAPLink and J-Link probes.
     */
    private static final Pattern ACM_BRIDGES = Pattern.compile(
            "(2341|2a03):00(01|10|3f|42|43|44|58)|1a86:.*|04d8:00d[df]|0483:37(4[bef]|5[2-47])|0d28:0204|1366:.*");

    /** Null for a tty that is not on USB, or has just gone. The root is that of the file system. */
    public static @Nullable UsbAdapter behind(Path root, String tty) {
        try {
            File port = new File(root.toFile(), "sys/class/tty/" + tty + "/device").getCanonicalFile();
            for (File at = port; at.getParentFile() != null; at = at.getParentFile()) {
                File device = at.getParentFile();
                if (new File(device, "idVendor").exists()) {
                    return new UsbAdapter(
                            tty,
                            read(device, "idVendor") + ":" + read(device, "idProduct"),
                            read(device, "serial"),
                            at.getName().substring(at.getName().indexOf(':') + 1) + "/" + read(port, "port_number"),
                            device.getName());
                }
            }
            return null;
        } catch (IOException e) {
            return null;
        }
    }

    /** Whether nothing but its socket could tell it from the other. Such twins share one name in {@code by-id}. */
    public boolean isTwinOf(UsbAdapter other) {
        return looksLike(other) && !socket.equals(other.socket);
    }

    boolean looksLike(UsbAdapter other) {
        return model.equals(other.model) && serialNumber.equals(other.serialNumber) && part.equals(other.part);
    }

    /** Whether it is a modem by class. A rate of 1200 baud sends many of those into their boot loaders. */
    boolean isCdcAcm() {
        return tty.startsWith("ttyACM");
    }

    /** Whether the bytes never pass through a UART, so that the baud rate means nothing. */
    boolean isNative() {
        return isCdcAcm() && !ACM_BRIDGES.matcher(model).matches();
    }

    private static String read(File folder, String attribute) throws IOException {
        File file = new File(folder, attribute);
        if (!file.exists()) {
            return "";
        }
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readNBytes(128), StandardCharsets.ISO_8859_1).strip();
        }
    }
}
