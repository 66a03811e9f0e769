package whokeyed.cli.ports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import whokeyed.cli.Invocation;
import whokeyed.cli.Terminal;

class PortsTest {
    @TempDir
    Path root;

    private Path made(String path) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return root.resolve(path);
    }

    private void file(String path, String text) throws IOException {
        Files.writeString(made(path), text + "\n");
    }

    private void link(String path, String target) throws IOException {
        Files.createSymbolicLink(made(path), root.resolve(target));
    }

    private void driver(String device, String name) throws IOException {
        file("sys/drivers/" + name + "/uevent", "");
        link(device + "/driver", "sys/drivers/" + name);
    }

    private void tty(String name, String device, String driver) throws IOException {
        file("dev/" + name, "");
        driver(device, driver);
        link("sys/class/tty/" + name + "/device", device);
    }

    private void plugIn() throws IOException {
        tty("ttyUSB0", "sys/devices/1-1/1-1:1.0/ttyUSB0", "ftdi_sio");
        file("sys/devices/1-1/1-1:1.0/ttyUSB0/latency_timer", "16");
        file("sys/devices/1-1/idVendor", "0403");
        file("sys/devices/1-1/manufacturer", "FTDI");
        file("sys/devices/1-1/product", "\"FT232R\"\u001B");
        link("dev/serial/by-id/usb-FTDI-port0", "dev/ttyUSB0");
        link("dev/serial/by-path/usb-0:1-port0", "dev/ttyUSB0");
        tty("ttyAMA0", "sys/devices/uart/uart:0.0", "port");
        driver("sys/devices/uart", "uart-pl011");
        tty("ttyS1", "sys/devices/serial8250", "serial8250");
        file("sys/class/tty/ttyS1/type", "0");
        file("sys/class/tty/tty1/dev", "4:1");
        file("dev/tty1", "");
    }

    private Invocation ports(String... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), out, err);
        var devices = new Devices(root, device -> device.endsWith("ttyAMA0"));
        int exit = new CommandLine(new PortsCommand(terminal, devices)).execute(args);
        return new Invocation(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    @Test
    void realPortsAreListedWithTheirStableNamesAndMends() throws IOException {
        plugIn();
        assertThat(ports().out())
                .startsWith("""
                        /dev/ttyAMA0 (uart-pl011)
                        /dev/ttyUSB0 FTDI "FT232R" (ftdi_sio)
                          /dev/serial/by-id/usb-FTDI-port0
                          /dev/serial/by-path/usb-0:1-port0
                          warning: you may not open it;""")
                .contains("16 ms", "echo 1 | sudo tee /sys/class/tty/ttyUSB0/device/latency_timer")
                .hasLineCount(6);
    }

    @Test
    void jsonSaysTheSameAndAMendedTimerIsNotWarnedOf() throws IOException {
        plugIn();
        file("sys/devices/1-1/1-1:1.0/ttyUSB0/latency_timer", "1");
        List<JsonNode> ports = ports("--json").json();
        assertThat(ports).extracting(port -> port.get("may_open").asBoolean()).containsExactly(true, false);
        assertThat(ports.get(1).get("product").asText()).isEqualTo("FTDI \"FT232R\"");
        assertThat(ports.get(1).get("stable_names")).hasSize(2);
        assertThat(ports.get(1).get("warnings")).hasSize(1);
    }

    @Test
    void twinsAreGivenOnlyTheirNamesByPath() throws IOException {
        plugIn();
        tty("ttyUSB1", "sys/devices/1-2/1-2:1.0/ttyUSB1", "ftdi_sio");
        file("sys/devices/1-2/idVendor", "0403");
        link("dev/serial/by-path/usb-0:2-port0", "dev/ttyUSB1");
        assertThat(ports().out())
                .doesNotContain("by-id/")
                .contains(
                        "same serial number as /dev/ttyUSB1",
                        "use /dev/serial/by-path/usb-0:1-port0",
                        "use /dev/serial/by-path/usb-0:2-port0");
        file("sys/devices/1-2/serial", "A2");
        assertThat(ports().out()).contains("by-id/").doesNotContain("same serial number");
    }

    @Test
    void aLoginConsoleIsNamedWithItsMend() throws IOException {
        plugIn();
        link("run/systemd/units/invocation:serial-getty@ttyUSB0.service", "0123abcd");
        assertThat(ports().out())
                .contains("login console", "mask --now serial-getty@ttyUSB0.service")
                .doesNotContain("dialout");
    }

    @Test
    void theGroupToJoinIsNamed() {
        assertThat(new Port("ttyACM0", List.of(), "", "", false, "dialout", 0, List.of(), false)
                        .warnings()
                        .get(0))
                .contains("usermod -aG dialout");
    }

    @Test
    void noPortsIsSaidPlainly() throws IOException {
        assertThat(ports("--json").json()).isEmpty();
        assertThat(ports().err()).contains("no serial ports found");
    }
}
