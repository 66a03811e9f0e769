package whokeyed.cli.ports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import whokeyed.runtime.port.LoginConsole;
import whokeyed.runtime.port.UsbAdapter;

/**
 * Finds serial ports in /sys and /dev. It opens none, as that would reset an Arduino. A device can be pulled out at any
 * moment, so what cannot be read counts as absent.
 */
record Devices(Path root, Predicate<Path> mayOpen) {
    static Devices system() {
        return new Devices(Path.of("/"), device -> Files.isReadable(device) && Files.isWritable(device));
    }

    List<Port> ports() {
        return list("sys/class/tty").stream()
                .filter(this::isPort)
                .map(this::describe)
                .sorted(Comparator.comparing((Port port) -> port.name().replaceAll("\\d", ""))
                        .thenComparingInt(port -> port.name().length())
                        .thenComparing(Port::name))
                .toList();
    }

    /** Consoles have no hardware behind them, and the 8250 driver lists absent UARTs with type 0. */
    private boolean isPort(Path tty) {
        return (Files.exists(tty.resolve("device")) || name(tty).matches("(rfcomm|ttyGS)\\d+"))
                && !read(tty.resolve("type")).equals("0")
                && Files.exists(node(tty));
    }

    private Port describe(Path tty) {
        Path node = node(tty);
        UsbAdapter adapter = UsbAdapter.behind(root, name(tty));
        List<String> twins = list("sys/class/tty").stream()
                .filter(this::isPort)
                .flatMap(other -> Stream.ofNullable(UsbAdapter.behind(root, name(other))))
                .filter(other -> adapter != null && other.isTwinOf(adapter))
                .map(other -> "/dev/" + other.tty())
                .sorted()
                .toList();
        List<String> stableNames = Stream.of("dev/serial/by-id", "dev/serial/by-path")
                .skip(twins.isEmpty() ? 0 : 1)
                .flatMap(folder -> list(folder).stream())
                .filter(link -> real(link).equals(real(node)))
                .map(link -> "/" + root.relativize(link))
                .toList();
        String driver = "";
        String product = "";
        Path top = real(root.resolve("sys"));
        for (Path at = real(tty.resolve("device")); at != null && at.startsWith(top); at = at.getParent()) {
            // Since Linux 6.5, two layers of the serial core stand between a UART and its driver.
            if (driver.matches("|port|ctrl") && Files.exists(at.resolve("driver"))) {
                driver = name(real(at.resolve("driver")));
            }
            // The first USB device is the adapter. Those above it are hubs.
            if (Files.exists(at.resolve("idVendor"))) {
                product = (read(at.resolve("manufacturer")) + " " + read(at.resolve("product"))).strip();
                break;
            }
        }
        String latency = read(tty.resolve("device/latency_timer"));
        int latencyMs = latency.matches("\\d{1,3}") ? Integer.parseInt(latency) : 0;
        boolean console = LoginConsole.runsOn(root, name(tty)) || (!mayOpen.test(node) && LoginConsole.hasTaken(node));
        return new Port(
                name(tty), stableNames, driver, product, mayOpen.test(node), group(node), latencyMs, twins, console);
    }

    private Path node(Path tty) {
        return root.resolve("dev").resolve(name(tty));
    }

    private List<Path> list(String folder) {
        try (Stream<Path> entries = Files.list(root.resolve(folder))) {
            return entries.sorted().toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Joining root's group is no advice to give. */
    private static String group(Path node) {
        try {
            PosixFileAttributes attributes = Files.readAttributes(node, PosixFileAttributes.class);
            String group = attributes.group().getName();
            return attributes.permissions().contains(PosixFilePermission.GROUP_WRITE) && !group.equals("root")
                    ? group
                    : "";
        } catch (IOException e) {
            return "";
        }
    }

    /** A device chooses its own product name, so it must not be able to steer the terminal. */
    private static String read(Path attribute) {
        try {
            return new String(Files.readAllBytes(attribute), StandardCharsets.UTF_8)
                    .replaceAll("\\p{Cc}", " ")
                    .strip();
        } catch (IOException e) {
            return "";
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
