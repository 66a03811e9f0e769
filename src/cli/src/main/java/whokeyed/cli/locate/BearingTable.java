package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whokeyed.analysis.locate.Observation;
import whokeyed.cli.Terminal;
import whokeyed.cli.locate.BearingColumns.Column;
import whokeyed.cli.table.Table;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.settings.BadInputException;

/** A table of bearings, sorted into cases by its ids. */
final class BearingTable {
    private static final int MOST_ROWS = 5_000_000;
    private static final int MOST_NAMED = 5;

    /** An observer at 0, 0 has no GPS fix when every other one is this far from there: a degree, or as many metres. */
    private static final double FAR_DEG = 1;

    private static final double FAR_M = 111_000;

    /** As the table has it: x and y are longitude and latitude, or metres. */
    private record Reading(double time, double x, double y, double bearingDeg, List<String> labels) {
        boolean atOrigin() {
            return x == 0 && y == 0;
        }
    }

    private final Table table;
    private final BearingColumns columns;
    private final IdColumns ids;
    private final List<Reading> readings = new ArrayList<>();
    private final List<String> firstAtOrigin = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Case> cases = new LinkedHashMap<>();

    private BearingTable(Table table, List<String> by) {
        this.table = table;
        columns = BearingColumns.of(table);
        ids = new IdColumns(table, by);
    }

    /** With the columns that the user chose as ids, if any. */
    static BearingTable read(Terminal terminal, String file, List<String> by) {
        try (Table table = Table.open(terminal, file)) {
            BearingTable bearings = new BearingTable(table, by);
            bearings.readRows();
            table.takeNotes().forEach(terminal::note);
            if (table.header().isEmpty()) {
                terminal.note(table.name() + " has no header, so it is read as "
                        + (bearings.isTimed() ? "time_s, " : "") + "east_m, north_m, bearing_deg");
            }
            if (bearings.readings.isEmpty()) {
                throw new BadInputException(table.name() + " has no row with a position and a bearing");
            }
            bearings.checkPositions();
            bearings.sortIntoCases();
            bearings.notes.forEach(terminal::note);
            return bearings;
        }
    }

    boolean isTimed() {
        return columns.time() != null;
    }

    List<Case> cases() {
        return List.copyOf(cases.values());
    }

    private void readRows() {
        Column time = columns.time();
        boolean geographic = columns.geographic();
        long skipped = 0;
        for (int row = 0; table.next(); row++) {
            double t = time == null ? 0 : value(time, 1e13, "time");
            double x = value(columns.across(), geographic ? 360 : 1e9, geographic ? "longitude" : "position");
            double y = value(columns.up(), geographic ? 90 : 1e9, geographic ? "latitude" : "position");
            double degrees = (value(columns.bearing(), 720, "bearing") + 720) % 360;
            if (row == MOST_ROWS) {
                throw table.mistake("more than " + MOST_ROWS + " bearings; split the file");
            }
            if (Double.isNaN(t + x + y + degrees)) {
                skipped++;
                continue;
            }
            Reading reading = new Reading(t, x, y, degrees, ids.labels());
            readings.add(reading);
            if (reading.atOrigin() && firstAtOrigin.size() < MOST_NAMED) {
                firstAtOrigin.add(table.where());
            }
        }
        if (skipped > 0) {
            note(skipped + " rows with an empty cell were left out");
        }
        Column unread = columns.unreadTime();
        if (unread != null) {
            note("the column " + table.key(unread.index())
                    + " is not used, so the caller is taken to be at rest; for one that moves, give seconds as time_s");
        }
    }

    private void checkPositions() {
        List<Reading> placed = readings.stream().filter(row -> !row.atOrigin()).toList();
        if (placed.isEmpty()) {
            if (columns.geographic()) {
                note("warning: every position is 0, 0, as from a GPS that has no fix yet");
            }
            return;
        }
        DoubleSummaryStatistics x = placed.stream().mapToDouble(Reading::x).summaryStatistics();
        DoubleSummaryStatistics y = placed.stream().mapToDouble(Reading::y).summaryStatistics();
        double extent = Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        double nearest = placed.stream()
                .mapToDouble(row -> Math.hypot(row.x(), row.y()))
                .min()
                .orElseThrow();
        boolean apart = nearest > 3 * extent;
        int unplaced = readings.size() - placed.size();
        if (unplaced > 0 && (columns.geographic() ? nearest > FAR_DEG : nearest > FAR_M && apart)) {
            readings.removeIf(Reading::atOrigin);
            notes.add("warning: " + String.join(", ", firstAtOrigin)
                    + (unplaced > MOST_NAMED ? " and " + (unplaced - MOST_NAMED) + " more rows" : "")
                    + ": left out, since the position is 0, 0, as from a GPS that has no fix yet");
        }
        boolean asDegrees = placed.stream()
                .allMatch(row -> Math.max(Math.abs(row.x()), Math.abs(row.y())) <= 360
                        && Math.min(Math.abs(row.x()), Math.abs(row.y())) <= 90);
        if (!columns.geographic() && asDegrees && apart && extent > 0 && extent < 3) {
            note(
                    "warning: the positions are read as metres, but look like degrees; if they are, name the columns lon and lat");
        }
    }

    private void sortIntoCases() {
        List<Integer> chosen = ids.choose(readings.size(), this::note);
        for (Reading row : readings) {
            String id = IdColumns.id(row.labels(), chosen);
            Case of = cases.computeIfAbsent(id == null ? "" : id, name -> new Case(id));
            if (columns.geographic()) {
                of.add(row.time(), new Place(row.y(), row.x()), row.bearingDeg(), 1);
            } else {
                of.observations.add(new Observation(row.time(), row.x(), row.y(), row.bearingDeg()));
            }
        }
        readings.clear();
    }

    private void note(String words) {
        String warning = "warning: ";
        notes.add(
                words.startsWith(warning)
                        ? warning + table.name() + ": " + words.substring(warning.length())
                        : table.name() + ": " + words);
    }

    private double value(Column column, double limit, String what) {
        double value = table.number(column.index()) * column.factor();
        if (Math.abs(value) > limit) {
            throw table.mistake("the " + what + " " + table.text(column.index()) + " is out of range");
        }
        return value;
    }
}
