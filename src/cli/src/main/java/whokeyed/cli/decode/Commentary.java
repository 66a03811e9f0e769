package whokeyed.cli.decode;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.SelectiveCall;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.port.Input;
import whokeyed.runtime.settings.Settings;

/** Decodes one source, and turns each report into a statement. It may be finished from another thread. */
final class Commentary implements Reports {
    private static final int LONGEST_QUOTE = 120;
    private static final long DAY_US = 86_400_000_000L;

    private final Printer printer;
    private final Compass compass;
    private final Decoder decoder;
    private long whole;
    private long refused;
    private long refusedWhole;
    private long wholeLine;
    private int busAddress = -1;
    private boolean inMessage;
    private boolean finished;

    Commentary(Settings settings, String port, Printer printer) {
        this.printer = printer;
        compass = new Compass(settings);
        decoder = new Decoder(this, settings, port);
    }

    void feed(byte[] bytes, int count) {
        int at = 0;
        while (at < count) {
            at = feedLine(bytes, at, count);
        }
    }

    /** The stream has broken off or ended. */
    synchronized void interrupt() {
        if (!finished) {
            decoder.finish();
            endMessage();
        }
    }

    /** Tells a port how well it is being understood, by which it finds its baud rate. */
    void tell(Input input) {
        input.understood(whole, refused);
    }

    synchronized void finish() {
        if (!finished) {
            finished = true;
            printer.summary(decoder.lineNumber() - 1, whole - refusedWhole, refused);
        }
    }

    private synchronized int feedLine(byte[] bytes, int from, int to) {
        if (finished) {
            return to;
        }
        int next = decoder.feedLine(bytes, from, to);
        endMessage();
        return next;
    }

    /** A whole message that has said nothing is waiting for its other fragments. */
    private void endMessage() {
        if (inMessage) {
            printer.print(
                    wholeLine,
                    new Statement("part")
                            .with(
                                    "reason",
                                    busAddress < 0
                                            ? "of an AIS message that goes on"
                                            : "of a fast packet that goes on"));
        }
        inMessage = false;
        busAddress = -1;
    }

    private void say(Statement statement) {
        inMessage = false;
        printer.print(decoder.lineNumber(), busAddress < 0 ? statement : statement.with("address", busAddress));
    }

    @Override
    public void whole(byte[] line, int from, int to) {
        whole++;
        inMessage = true;
        wholeLine = decoder.lineNumber();
    }

    @Override
    public void busAddress(int address) {
        busAddress = address;
    }

    @Override
    public void refused(Refusal why, byte[] line, int from, int to) {
        refused++;
        refusedWhole += wholeLine == decoder.lineNumber() ? 1 : 0;
        say(quoting("refused", why.reason(), line, from, to));
    }

    @Override
    public void ignored(byte[] line, int from, int to) {
        say(quoting("ignored", "nothing new or usable", line, from, to));
    }

    @Override
    public void doubted(byte[] line, int from, int to) {
        say(quoting("ignored", "a first line of plotter text may be cut", line, from, to));
    }

    @Override
    public void tagTime(long unixUs) {
        say(new Statement("time")
                .with("utc", Instant.EPOCH.plus(unixUs, ChronoUnit.MICROS).toString()));
    }

    @Override
    public void utc(long day, long timeOfDayUs) {
        String time = LocalTime.ofNanoOfDay(timeOfDayUs % DAY_US * 1000).format(DateTimeFormatter.ISO_LOCAL_TIME);
        String date = day == ABSENT ? "" : LocalDate.ofEpochDay(day + timeOfDayUs / DAY_US) + "T";
        say(new Statement("time").with("utc", date + time + "Z"));
    }

    @Override
    public void bearing(long degrees, North north, long sigma, long frequencyHz) {
        Statement statement = new Statement("bearing")
                .angle("bearing_deg", compass.resolve(degrees, north))
                .number("sigma_deg", sigma, 3);
        say(frequencyHz == ABSENT ? statement : statement.with("frequency_hz", frequencyHz));
    }

    @Override
    public void bearingWithHeading(long degrees, long heading, long sigma, long frequencyHz) {
        boolean known = compass.resolve(degrees, North.RELATIVE).north() == North.TRUE;
        bearing(known ? degrees : degrees + heading, known ? North.RELATIVE : North.TRUE, sigma, frequencyHz);
    }

    @Override
    public void selectiveCall(SelectiveCall call) {
        Statement statement =
                new Statement("dsc").with("id", aisId(call.sender)).word("category", call.category);
        if (call.casualty != 0) {
            statement.with("in_distress", aisId(call.casualty)).with("nature", call.natureInWords());
        }
        say(statement.place(call.lat, call.lon));
    }

    private static String id(TargetReport report) {
        if (report.adsb) {
            String form = report.number >= TargetReport.NOT_ICAO ? "icao:~%06X" : "icao:%06X";
            return String.format(Locale.ROOT, form, report.number % TargetReport.NOT_ICAO);
        }
        return report.ais ? aisId(report.number) : "radar:" + report.number;
    }

    private static String aisId(int mmsi) {
        return String.format(Locale.ROOT, "ais:%09d", mmsi);
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        BigDecimal[] values = new BigDecimal[count];
        for (int i = 0; i < count; i++) {
            if (samples[i] != ABSENT) {
                values[i] = Statement.trimmed(BigDecimal.valueOf(samples[i], 9));
            }
        }
        say(new Statement("levels")
                .with("channel", channel)
                .with("counter", counter)
                .with("samples", Arrays.asList(values)));
    }

    @Override
    public void target(TargetReport report) {
        say(vessel(report.adsb ? "aircraft" : report.ais && report.lat == ABSENT ? "name" : "target", report));
    }

    @Override
    public void ownReport(TargetReport report) {
        say(vessel("own_ship", report));
    }

    @Override
    public void heading(long degrees, North north) {
        compass.heading(degrees, north);
        say(new Statement("heading").angle("heading_deg", compass.resolve(degrees, north)));
    }

    @Override
    public void variation(long degrees) {
        compass.variation(degrees);
        say(new Statement("variation").number("east_deg", degrees, 3));
    }

    @Override
    public void position(long lat, long lon) {
        say(new Statement("position").place(lat, lon));
    }

    @Override
    public void finderPosition(long lat, long lon) {
        position(lat, lon);
    }

    @Override
    public void motion(long speed, long course) {
        say(new Statement("motion").motion(speed, course));
    }

    @Override
    public void echo(int token) {
        say(new Statement("echo").with("token", token));
    }

    private Statement vessel(String type, TargetReport report) {
        Statement statement = new Statement(type).with("id", id(report));
        if (report.bearing != ABSENT) {
            statement.angle("bearing_deg", compass.resolve(report.bearing, report.bearingFrom));
        }
        statement.number("range_m", report.range, 1).place(report.lat, report.lon);
        if (!report.ais && !report.adsb) {
            statement.word("status", report.status);
        }
        statement.motion(report.speed, report.course).compass("heading_deg", report.heading);
        statement
                .number("height_m", report.height, 1)
                .number("length_m", report.length, 0)
                .number("beam_m", report.beam, 0);
        if (report.onGround) {
            statement.with("on_ground", true);
        }
        if (report.relativeMotion) {
            statement.with("motion", "relative");
        }
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < report.name.length(); i++) {
            name.append(report.name.charAt(i));
        }
        return name.isEmpty() ? statement : statement.with("name", name.toString());
    }

    private static Statement quoting(String type, String reason, byte[] line, int from, int to) {
        String text = new String(line, from, Math.min(to - from, LONGEST_QUOTE), StandardCharsets.ISO_8859_1);
        return new Statement(type).with("reason", reason).with("text", to - from > LONGEST_QUOTE ? text + "..." : text);
    }
}
