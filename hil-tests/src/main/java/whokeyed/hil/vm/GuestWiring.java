package whokeyed.hil.vm;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.ScenarioFault.Kind;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.TtyEnd;

/** The guest's serial hardware: a 16550 UART for one sensor, and FTDI adapters for the others and for telemetry. */
final class GuestWiring implements Closeable {
    static final String UART = "ttyS0";

    /** The most that QEMU's xHCI controller has. */
    private static final int SOCKETS = 15;

    /** The USB sockets and the UART, which are there in every run. */
    static final List<String> FIXED_DEVICES =
            List.of("-device", "qemu-xhci,p2=" + SOCKETS, "-device", "pci-serial,chardev=port0");

    /** One port of the guest. Its far end is a pty of the bench's, which QEMU reads and writes. */
    static final class Connector implements Outlet {
        private final TtyEnd pty = TtyEnd.pty();
        private final int socket;
        private final String serial;
        private volatile boolean live = true;

        /** Socket 0 is the UART. */
        private Connector(int socket, String serial) throws IOException {
            this.socket = socket;
            this.serial = serial;
        }

        private String id() {
            return "port" + socket;
        }

        String stableName() {
            return socket == 0
                    ? "/dev/" + UART
                    : "/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_" + serial + "-if00-port0";
        }

        /** Its name by number, which it waits for. */
        String device(Guest guest) throws IOException, InterruptedException {
            return socket == 0 ? stableName() : guest.run("tty_in " + socket);
        }

        void plugIn(Guest guest) throws IOException, InterruptedException {
            guest.monitor(
                    "device_add",
                    Map.of(
                            "driver",
                            "usb-serial",
                            "id",
                            id(),
                            "chardev",
                            id(),
                            "port",
                            Integer.toString(socket),
                            "serial",
                            serial,
                            "always-plugged",
                            true));
        }

        void pull(Guest guest) throws IOException, InterruptedException {
            live = false;
            guest.monitor("device_del", Map.of("id", id()));
        }

        /** A wire loses what is sent to a closed port, but QEMU would keep it. So this waits for the port's opening. */
        void goLive() {
            live = true;
        }

        @Override
        public void send(byte[] bytes) throws IOException {
            if (live) {
                pty.send(bytes);
            }
        }
    }

    private final List<Connector> all = new ArrayList<>();
    private final List<Connector> sensors = new ArrayList<>();
    private final Connector telemetry;
    private final @Nullable Connector stranger;
    private final boolean hasTwins;

    GuestWiring(Scenario scenario) throws IOException {
        int onUart = lineOnUart(scenario);
        hasTwins = !scenario.faultsOf(Kind.TWINS).isEmpty();
        telemetry = add(1, "telemetry");
        for (int line = 0; line < scenario.lines().size(); line++) {
            sensors.add(add(line == onUart ? 0 : line + 2, "line" + line));
        }
        stranger = scenario.faultsOf(Kind.TWINS, Kind.RENUMBER).isEmpty()
                ? null
                : add(
                        SOCKETS,
                        hasTwins
                                ? "line" + scenario.faultsOf(Kind.UNPLUG).get(0).line()
                                : "stranger");
    }

    static void requireRoom(Scenario scenario) {
        int most = SOCKETS - 2;
        if (scenario.lines().size() > most) {
            throw new ScenarioException("the guest has sockets for " + most + " lines, not "
                    + scenario.lines().size() + "; use --target host");
        }
        if (lineOnUart(scenario) < 0 && !scenario.faultsOf(Kind.LOGIN_CONSOLE).isEmpty()) {
            throw new ScenarioException("the fault login_console needs a sensor that is never unplugged, for the UART");
        }
    }

    /** The slowest line that is never pulled, since an emulated UART costs the guest an interrupt every few bytes. */
    private static int lineOnUart(Scenario scenario) {
        int slowest = -1;
        for (int line = 0; line < scenario.lines().size(); line++) {
            boolean slower = slowest < 0
                    || scenario.lines().get(line).baud()
                            <= scenario.lines().get(slowest).baud();
            slowest = slower && !isPulled(scenario, line) ? line : slowest;
        }
        return slowest;
    }

    static boolean isPulled(Scenario scenario, int line) {
        return scenario.faultsOf(Kind.UNPLUG).stream().anyMatch(fault -> fault.line() == line);
    }

    private Connector add(int socket, String serial) throws IOException {
        Connector connector = new Connector(socket, serial);
        all.add(connector);
        return connector;
    }

    /** QEMU's arguments for the hardware, with nothing at the UART's far end. */
    static List<String> unwired() {
        return Stream.concat(Stream.of("-chardev", "null,id=port0"), FIXED_DEVICES.stream())
                .toList();
    }

    /** QEMU's arguments for the hardware and the ptys. */
    List<String> devices() {
        List<String> words =
                new ArrayList<>(all.stream().anyMatch(each -> each.socket == 0) ? FIXED_DEVICES : unwired());
        all.forEach(each -> words.addAll(List.of("-chardev", "pipe,id=" + each.id() + ",path=" + each.pty.path())));
        return words;
    }

    /** Plugs in the adapters that are there from the start, and waits for their names. */
    void plugIn(Guest guest) throws IOException, InterruptedException {
        StringBuilder sockets = new StringBuilder();
        for (Connector each : all) {
            if (each.socket > 0 && (hasTwins || !each.equals(stranger))) {
                each.plugIn(guest);
                sockets.append(' ').append(each.socket);
            }
        }
        guest.run("for socket in" + sockets + "; do tty_in $socket; done");
    }

    /** Switches the guest on with its adapters in place, and waits until it has booted. */
    void powerOn(Guest guest) throws IOException, InterruptedException {
        guest.powerOn();
        plugIn(guest);
        guest.awaitBoot();
    }

    List<Connector> sensors() {
        return sensors;
    }

    String telemetryName() {
        return telemetry.stableName();
    }

    TtyEnd telemetryEnd() {
        return telemetry.pty;
    }

    /** An adapter that is not the processor's: a twin that is always there, or one that comes to take a number. */
    @Nullable
    Connector stranger() {
        return stranger;
    }

    @Override
    public void close() {
        all.forEach(each -> each.pty.close());
    }
}
