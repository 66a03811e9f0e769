package whokeyed.cli.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whokeyed.runtime.settings.Setting;

/** Tells the numbers that loggers write for "no reading" from readings, and counts them for the user. */
final class MissingMarkers {
    /** In rising order. */
    private static final double[] NINES = {
        -9999999, -999999, -99999.9, -99999, -9999.99, -9999.9, -9999, -999.99, -999.9, -999.25, -999, 9999, 9999.9,
        9999.99, 99999, 99999.9, 999999, 9999999
    };

    /** SCPI's infinity and not-a-number, netCDF's fill value and the largest float all lie between these. */
    private static final double LEAST_OVERFLOW = 9.9e36;

    private static final double GREATEST_OVERFLOW = 3.5e38;

    private record Tally(String first, long cells) {}

    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    /** A level that the user gave is a reading, whatever it looks like. */
    MissingMarkers(double[] first, LevelSettings settings) {
        Arrays.stream(first).filter(value -> !looksLikeOne(value)).forEach(this::widen);
        widen(settings.get(Setting.LOW, Double.NaN));
        widen(settings.get(Setting.HIGH, Double.NaN));
    }

    /** An over-range cell does, and a customary number does unless readings have come half-way to it. */
    boolean marks(double value) {
        if (!looksLikeOne(value)) {
            widen(value);
            return false;
        }
        // Beside one other value alone, it is a level of a noiseless signal.
        return Double.isInfinite(value) || (least < greatest && (value < 0 ? least > value / 2 : greatest < value / 2));
    }

    void count(String cell, String where) {
        tallies.merge(cell, new Tally(where, 1), (sum, one) -> new Tally(sum.first, sum.cells + 1));
    }

    List<String> takeNotes() {
        List<String> notes = new ArrayList<>();
        tallies.forEach((cell, tally) -> notes.add(tally.first + ": taking '" + cell + "' as a missing sample, in "
                + tally.cells + (tally.cells == 1 ? " row" : " rows")));
        tallies.clear();
        return notes;
    }

    private static boolean looksLikeOne(double value) {
        double size = Math.abs(value);
        return Double.isInfinite(value)
                || (size >= LEAST_OVERFLOW && size <= GREATEST_OVERFLOW)
                || Arrays.binarySearch(NINES, value) >= 0;
    }

    private void widen(double value) {
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
    }
}
