package whokeyed.cli.view;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.runtime.settings.MarineChannels;

/**
 * A row of the log of calls.
 *
 * @param cells as the log has them
 * @param call what they say
 */
record LoggedCall(List<String> cells, Event.Call call) {
    /** In the order of the file. */
    private enum Column {
        START_UTC,
        SECONDS,
        FREQUENCY_HZ,
        CHANNEL,
        TARGET,
        NAME,
        PROBABILITY,
        BEARING_DEG,
        BEARING_SIGMA_DEG,
        RANGE_M,
        LAT,
        LON,
        DEGRADED
    }

    static final List<String> HEADER = List.of(Column.values()).stream()
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .toList();

    private static final CsvReader.CsvReaderBuilder CSV = CsvReader.builder();
    private static final DateTimeFormatter UTC =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    /** The log has milliseconds, and an event microseconds. */
    private static final double SAME_START_S = 0.0015;

    /** What a spreadsheet would take for a formula, for a number such as 007 or 1E5, or for a mark of text. */
    private static final Pattern NOT_TEXT = Pattern.compile("[\\P{L}eE]*|\\h*[-=+@'].*", Pattern.DOTALL);

    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    /** Gives null for a line that is damaged, or no row of a log. */
    static @Nullable LoggedCall parse(String line) {
        if (line.indexOf('\0') >= 0 || line.indexOf('\r') >= 0 || line.indexOf('\uFFFD') >= 0) {
            return null;
        }
        try {
            List<String> cells = CSV.ofSingleCsvRecord(line).getFields();
            return cells.size() == HEADER.size() ? new LoggedCall(cells, read(cells)) : null;
        } catch (CsvParseException | DateTimeException | NumberFormatException | ArithmeticException e) {
            return null;
        }
    }

    /** The row that a log would have for a call. */
    static LoggedCall of(Event.Call call) {
        return new LoggedCall(
                List.of(
                        UTC.format(Instant.ofEpochMilli(Math.round(1000 * call.start()))),
                        decimal(call.end() - call.start(), 3),
                        Objects.toString(call.frequencyHz(), ""),
                        Objects.toString(call.marineChannel(), ""),
                        guarded(call.target()),
                        guarded(call.name()),
                        decimal(call.probability(), 6),
                        decimal(call.bearingDeg(), 2),
                        decimal(call.bearingSigmaDeg(), 2),
                        decimal(call.rangeM(), 0),
                        decimal(call.lat(), 6),
                        decimal(call.lon(), 6),
                        guarded(String.join(" ", call.degraded()))),
                call);
    }

    /** Whoever wrote the log, no cell of these is a formula. */
    List<String> forSpreadsheet() {
        List<String> safe = new ArrayList<>(cells);
        safe.set(HEADER.indexOf("target"), guarded(call.target()));
        safe.set(HEADER.indexOf("name"), guarded(call.name()));
        safe.set(HEADER.indexOf("degraded"), guarded(String.join(" ", call.degraded())));
        return safe;
    }

    boolean isSameCall(LoggedCall other) {
        return Math.abs(call.start() - other.call.start()) < SAME_START_S
                && MarineChannels.same(call.hertz(), other.call.hertz());
    }

    private static Event.Call read(List<String> cells) {
        long startMs = Instant.parse(cell(cells, Column.START_UTC)).toEpochMilli();
        long lastedMs = Math.round(1000 * within(cell(cells, Column.SECONDS), 0, 1e9));
        String hertz = cell(cells, Column.FREQUENCY_HZ);
        String channel = cell(cells, Column.CHANNEL);
        String degraded = text(cells, Column.DEGRADED);
        return Event.Call.ended(
                startMs / 1e3,
                (startMs + lastedMs) / 1e3,
                hertz.isEmpty() ? null : Long.valueOf(hertz),
                channel.isEmpty() ? null : Integer.valueOf(channel),
                number(cells, Column.BEARING_DEG, 0, 360),
                number(cells, Column.BEARING_SIGMA_DEG, 0, 1e9),
                text(cells, Column.TARGET),
                text(cells, Column.NAME),
                within(cell(cells, Column.PROBABILITY), 0, 1),
                number(cells, Column.LAT, -90, 90),
                number(cells, Column.LON, -180, 180),
                number(cells, Column.RANGE_M, 0, 1e9),
                degraded == null ? List.of() : List.of(degraded.split(" ", -1)));
    }

    @SuppressWarnings("EnumOrdinal") // The enum is the order of the columns.
    private static String cell(List<String> cells, Column column) {
        return cells.get(column.ordinal());
    }

    private static @Nullable String text(List<String> cells, Column column) {
        String cell = cell(cells, column);
        return cell.isEmpty() ? null : cell.substring(cell.startsWith("'") ? 1 : 0);
    }

    private static @Nullable Double number(List<String> cells, Column column, double least, double most) {
        String cell = cell(cells, column);
        return cell.isEmpty() ? null : within(cell, least, most);
    }

    private static double within(String cell, double least, double most) {
        double value = Double.parseDouble(cell);
        if (value >= least && value <= most) {
            return value;
        }
        throw new NumberFormatException("out of range");
    }

    private static String decimal(@Nullable Double value, int places) {
        return value == null
                ? ""
                : BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toPlainString();
    }

    /** Some spreadsheets part cells at a semicolon, a tab or a line's end, whatever the quotes. */
    private static String guarded(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return "";
        }
        String cell = CONTROL.matcher(text).replaceAll(" ").replaceAll(";(?=[ \"]*[-=+@])", ";'");
        return NOT_TEXT.matcher(cell).matches() ? "'" + cell : cell;
    }
}
