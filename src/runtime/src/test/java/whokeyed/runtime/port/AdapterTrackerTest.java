package whokeyed.runtime.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adapters come and go in a made-up /dev and /sys. */
class AdapterTrackerTest {
    private static final String FTDI = "0403:6001";

    private final List<String> notes = new ArrayList<>();
    private long changes;

    @TempDir
    Path root;

    private void plug(String tty, String socket, String model, String serialNumber) throws IOException {
        Path device = root.resolve("sys/devices/" + socket);
        Path port = Files.createDirectories(device.resolve(socket + ":1.0/" + tty));
        Files.writeString(device.resolve("idVendor"), model.substring(0, 4) + "\n");
        Files.writeString(device.resolve("idProduct"), model.substring(5) + "\n");
        Files.writeString(device.resolve("serial"), serialNumber + "\n");
        Files.createSymbolicLink(
                Files.createDirectories(root.resolve("sys/class/tty/" + tty)).resolve("device"), port);
        Files.createFile(Files.createDirectories(root.resolve("dev")).resolve(tty));
        touch();
        Files.setLastModifiedTime(root.resolve("sys/class/tty/" + tty), FileTime.fromMillis(changes));
    }

    private void pull(String tty) throws IOException {
        Files.delete(root.resolve("sys/class/tty/" + tty + "/device"));
        Files.delete(root.resolve("sys/class/tty/" + tty));
        Files.delete(root.resolve("dev/" + tty));
        touch();
    }

    private void touch() throws IOException {
        Files.setLastModifiedTime(root.resolve("dev"), FileTime.fromMillis(++changes));
    }

    private AdapterTracker opened(String name) throws IOException {
        AdapterTracker tracker =
                new AdapterTracker(root.resolve("dev/" + name).toString(), new PluggedAdapters(root), notes::add);
        assertThat(reopen(tracker)).isNotEmpty();
        return tracker;
    }

    /** The device that would be opened, or nothing. */
    private String reopen(AdapterTracker tracker) throws IOException {
        tracker.look();
        if (!tracker.look()) {
            return "";
        }
        File real = tracker.locate().getCanonicalFile();
        tracker.opened(real, UsbAdapter.behind(root, real.getName()));
        return real.getName();
    }

    @Test
    void oneWithASerialNumberIsFoundInAnySocketAndItsOldNumberIsNotTrusted() throws IOException {
        plug("ttyUSB0", "1-1", FTDI, "A1");
        AdapterTracker tracker = opened("ttyUSB0");
        pull("ttyUSB0");
        plug("ttyUSB0", "1-1", FTDI, "B2");
        assertThatThrownBy(tracker::locate).isInstanceOf(Endpoint.AbsentException.class);
        assertThat(reopen(tracker)).isEmpty();
        plug("ttyUSB1", "1-2", FTDI, "A1");
        assertThat(reopen(tracker)).isEqualTo("ttyUSB1");
        assertThat(notes).isEmpty();
    }

    @Test
    void aTwinIsNeverOpenedThoughTheSharedNameComesToLeadToIt() throws IOException {
        plug("ttyUSB0", "1-1", FTDI, "A1");
        plug("ttyUSB1", "1-2", FTDI, "A1");
        Path byId = Files.createDirectories(root.resolve("dev/serial/by-id")).resolve("usb-A1");
        Files.createSymbolicLink(byId, root.resolve("dev/ttyUSB1"));
        AdapterTracker tracker = opened("serial/by-id/usb-A1");
        assertThat(notes).singleElement().asString().contains("by-path");

        pull("ttyUSB1");
        Files.delete(byId);
        Files.createSymbolicLink(byId, root.resolve("dev/ttyUSB0"));
        assertThat(reopen(tracker)).isEmpty();
        assertThat(notes).last().asString().contains("/dev/ttyUSB0 is left alone");
        plug("ttyUSB2", "1-2", FTDI, "A1");
        assertThat(reopen(tracker)).isEqualTo("ttyUSB2");
    }

    @Test
    void aTwinThatCameLaterIsRememberedWhenBothArePulledAndItComesBackFirst() throws IOException {
        plug("ttyUSB0", "1-1", FTDI, "A1");
        AdapterTracker tracker = opened("ttyUSB0");
        plug("ttyUSB1", "1-2", FTDI, "A1");
        tracker.look();
        tracker.look();
        pull("ttyUSB0");
        pull("ttyUSB1");
        plug("ttyUSB0", "1-2", FTDI, "A1");
        assertThat(reopen(tracker)).isEmpty();
        plug("ttyUSB1", "1-1", FTDI, "A1");
        assertThat(reopen(tracker)).isEqualTo("ttyUSB1");
    }

    @Test
    void oneWithNoSerialNumberIsKnownOnlyInItsSocket() throws IOException {
        plug("ttyUSB0", "1-1", "1a86:7523", "");
        AdapterTracker tracker = opened("ttyUSB0");
        pull("ttyUSB0");
        plug("ttyUSB0", "1-2", "1a86:7523", "");
        assertThat(reopen(tracker)).isEmpty();
        plug("ttyUSB1", "1-1", "1a86:7523", "");
        assertThat(reopen(tracker)).isEqualTo("ttyUSB1");
    }

    @Test
    void aLinkOfTheUsersOwnIsFollowedToAnotherAdapter() throws IOException {
        plug("ttyUSB0", "1-1", FTDI, "A1");
        Files.createSymbolicLink(root.resolve("dev/radar"), root.resolve("dev/ttyUSB0"));
        AdapterTracker tracker = opened("radar");
        pull("ttyUSB0");
        plug("ttyUSB0", "1-1", FTDI, "B2");
        assertThat(reopen(tracker)).isEqualTo("ttyUSB0");
    }

    @Test
    void aPicoIsNativeAndAnUnoIsNot() throws IOException {
        plug("ttyACM0", "1-1", "2e8a:000a", "P");
        plug("ttyACM1", "1-2", "2341:0043", "U");
        plug("ttyUSB0", "1-3", FTDI, "A1");
        assertThat(Stream.of("ttyACM0", "ttyACM1", "ttyUSB0").map(tty -> UsbAdapter.behind(root, tty)))
                .filteredOn(UsbAdapter::isNative)
                .map(UsbAdapter::tty)
                .containsExactly("ttyACM0");
    }

    @Test
    void aPortWithALoginConsoleIsNotTouched() throws IOException {
        plug("ttyUSB0", "1-1", FTDI, "A1");
        Path units = Files.createDirectories(root.resolve("run/systemd/units"));
        Files.createSymbolicLink(units.resolve("invocation:serial-getty@ttyUSB0.service"), Path.of("0123abcd"));
        assertThatThrownBy(new SerialEndpoint(
                        root.resolve("dev/ttyUSB0").toString(), 0, new PluggedAdapters(root), notes::add)::open)
                .hasMessageContainingAll("login console", "serial-getty@ttyUSB0.service", "raspi-config");
    }
}
