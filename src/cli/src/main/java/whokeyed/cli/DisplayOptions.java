package whokeyed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine.Option;
import whokeyed.runtime.live.Wiring;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.BadInputException;

/** The flags of {@code run} that show the caller elsewhere: on a chart plotter, a boat's computer or the page. */
final class DisplayOptions {
    private static final int HIGHEST_TARGET = 999;

    @Option(
            names = "--nmea-out",
            paramLabel = "PORT",
            description =
                    "Mark the caller on a chart plotter: a serial port, udp://[HOST]:PORT to send, or tcp://[HOST]:PORT to listen. HOST is loopback unless given.")
    private List<String> nmea = new ArrayList<>();

    @Option(
            names = "--nmea-talker",
            paramLabel = "XX",
            description = "The talker of those sentences (default WK). RA and II are standard.")
    private List<String> talker = new ArrayList<>();

    @Option(
            names = "--nmea-target",
            paramLabel = "N",
            description = "The mark's target number (default 99). Others at the same time count down.")
    private List<String> target = new ArrayList<>();

    @Option(
            names = "--signalk-out",
            paramLabel = "ADDRESS",
            description = "Send calls as Signal K deltas: udp://[HOST]:PORT to send, or tcp://[HOST]:PORT to listen.")
    private List<String> signalK = new ArrayList<>();

    @Option(
            names = "--events-out",
            paramLabel = "ADDRESS",
            description =
                    "Listen at tcp://[HOST]:PORT, and serve the events with snapshots there, for 'whokeyed view'.")
    private List<String> events = new ArrayList<>();

    List<Wiring.Display> displays(FlagsAndKeys given) {
        List<Wiring.Display> displays = new ArrayList<>();
        EventFormat sentences = EventFormat.nmea(talker(given), target(given));
        for (String port : given.all(nmea, "nmea_out")) {
            displays.add(new Wiring.Display(PortName.parse(port), sentences));
        }
        for (String address : given.all(signalK, "signalk_out")) {
            if (!address.matches("(tcp|udp):.*")) {
                throw new BadInputException(
                        "--signalk-out is " + address + ", but must be udp://HOST:PORT or tcp://HOST:PORT");
            }
            displays.add(new Wiring.Display(PortName.parse(address), EventFormat.SIGNAL_K));
        }
        String address = given.single(events, "events_out");
        if (address != null && !address.startsWith("tcp:")) {
            throw new BadInputException("--events-out is " + address + ", but must be tcp://HOST:PORT");
        } else if (address != null) {
            displays.add(new Wiring.Display(PortName.parse(address), EventFormat.JSON));
        }
        return displays;
    }

    private String talker(FlagsAndKeys given) {
        String letters = Objects.requireNonNullElse(given.single(talker, "nmea_talker"), "WK");
        if (!letters.matches("(?i)[A-OQ-Z][A-Z0-9]")) {
            throw new BadInputException("--nmea-talker is " + letters
                    + ", but must be two letters, such as RA; a first P means proprietary");
        }
        return letters.toUpperCase(Locale.ROOT);
    }

    private int target(FlagsAndKeys given) {
        String number = Objects.requireNonNullElse(given.single(target, "nmea_target"), "99");
        if (!number.matches("\\d{1,9}") || Integer.parseInt(number) > HIGHEST_TARGET) {
            throw new BadInputException("--nmea-target is " + number + ", but must be from 0 to " + HIGHEST_TARGET);
        }
        return Integer.parseInt(number);
    }
}
