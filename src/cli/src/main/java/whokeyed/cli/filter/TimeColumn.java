package whokeyed.cli.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;

/**
 * A table's column of times, judged by the header and the first rows.
 *
 * @param clock null where the times are plain numbers
 * @param doubt why the unit is a guess, or empty
 * @param remark what else was assumed
 */
record TimeColumn(
        int column,
        @Nullable ClockFormat clock,
        double unitsPerSecond,
        double rateHz,
        double gapS,
        String doubt,
        Optional<String> remark) {
    private static final double GAP_STEPS = 1.9;
    private static final String WORDS = "time_?stamp|date_?time|(?:up|run|unix)?time|(?:uhr)?zeit(?:stempel)?"
            + "|temps|tiempo|tempo|tijd|tid|czas|elapsed|epoch|unix|utc";

    /** A word for time among others, or a short name alone. Either may have a unit run on, as TimeUS has. */
    private static final Pattern NAME =
            Pattern.compile("(?:.*_)?(?:" + WORDS + ")([mun]?s|millis|micros|secs?)?(?:_.*)?|(?:t|ts|x_axis|x_value)");

    /** In brackets, these say that the numbers are not times. */
    private static final Pattern NO_UNIT = Pattern.compile(".*_(?:samples?|ticks?|frames?|index|sequence|cycles?)");

    /** Unix time in seconds will not reach this for millennia, and in milliseconds passed it in 1973. */
    private static final double EPOCH_MILLIS = 1e11;

    /** The same for seconds, against a time that is counted from the start of a record. */
    private static final double EPOCH_SECONDS = 1e8;

    /** A spreadsheet writes the dates of 2000 to 2050 as these numbers of days. */
    private static final double FIRST_SERIAL_DAY = 36_526;

    private static final double LAST_SERIAL_DAY = 55_154;

    /** Of several, one whose unit is known, and then the finest. */
    static Optional<TimeColumn> find(Table table, int samples) {
        int leading = IntStream.range(0, table.columns())
                .filter(column -> !isSparse(table, column))
                .findFirst()
                .orElse(0);
        return IntStream.range(0, table.columns())
                .filter(column -> column != samples && table.columns() > 1)
                .mapToObj(column -> ofClock(table, column)
                        .or(() -> (table.header().isEmpty() ? column == leading : isNamed(table, column))
                                ? ofNumbers(table, column)
                                : Optional.empty()))
                .flatMap(Optional::stream)
                .min(Comparator.comparing((TimeColumn time) -> !time.doubt.isEmpty())
                        .thenComparingLong(time -> Math.round(Math.log(time.gapS))));
    }

    /** Why there are no times: a column may be named so and yet be of no use. */
    static String whyNone(Table table) {
        return IntStream.range(0, table.columns())
                .filter(column -> isNamed(table, column) && !rises(table.preview(column)))
                .mapToObj(column ->
                        "warning: " + table.header().get(column) + " does not hold plain, rising numbers or dates")
                .findFirst()
                .orElse("no time column");
    }

    /** Any but the plainest names count only on a column that rises, since a signal may be a duration. */
    static boolean isNamed(Table table, int column) {
        String key = table.key(column);
        if (NO_UNIT.matcher(key).matches()) {
            return false;
        }
        boolean plain = key.matches("t|time|timestamp|seconds|secs?|(?:t|time|timestamp)_[mun]?s");
        return plain || ((NAME.matcher(key).matches() || unit(key).isPresent()) && rises(table.preview(column)));
    }

    /** As the columns are in which an oscilloscope writes its settings. */
    static boolean isSparse(Table table, int column) {
        List<String> cells = table.previewText(column);
        return 2 * cells.stream().filter(String::isEmpty).count() > cells.size();
    }

    /** Times may repeat, when they are written with few digits, and now and then start again. */
    static boolean rises(double[] first) {
        return rises(first, first.length / 20);
    }

    /** This row's time, or NaN if its cell is empty. */
    double seconds(Table table, double beforeS) {
        if (clock == null) {
            return table.number(column) / unitsPerSecond;
        }
        String cell = table.text(column);
        double seconds = clock.seconds(cell, beforeS);
        if (Double.isNaN(seconds) && !cell.isEmpty()) {
            throw table.mistake("column " + (column + 1)
                    + " is not a date or time like those above it; write dates as 2024-03-05 08:00:00");
        }
        return seconds;
    }

    private static Optional<TimeColumn> ofNumbers(Table table, int column) {
        double[] first = table.preview(column);
        if (!rises(first)) {
            return Optional.empty();
        }
        double start = Arrays.stream(first).filter(Double::isFinite).findFirst().orElseThrow();
        double epochUnit = 1;
        while (start / epochUnit >= EPOCH_MILLIS && epochUnit < 1e9) {
            epochUnit *= 1000;
        }
        OptionalDouble unit = unit(table.key(column));
        // Whole numbers may as well be milliseconds, or count the samples.
        boolean whole = start < EPOCH_SECONDS && Arrays.stream(first).noneMatch(t -> t > Math.floor(t));
        boolean bare = unit.isEmpty() && (whole || (start > FIRST_SERIAL_DAY && start < LAST_SERIAL_DAY));
        String doubt = bare ? "the times in column " + (column + 1) + " have no unit, and may not be seconds" : "";
        Optional<String> remark = unit.isEmpty() && epochUnit > 1
                ? Optional.of("taking column " + (column + 1) + " as Unix time in "
                        + (epochUnit == 1e3 ? "milli" : epochUnit == 1e6 ? "micro" : "nano") + "seconds")
                : Optional.empty();
        return Optional.of(of(table, column, null, first, unit.orElse(epochUnit), doubt, remark));
    }

    /** Of the two orders of day and month, the one that reads more rows, and then the one that makes no leaps. */
    private static Optional<TimeColumn> ofClock(Table table, int column) {
        List<String> cells = table.previewText(column);
        double[] dayFirst = read(cells, ClockFormat.DAY_FIRST);
        double[] monthFirst = read(cells, ClockFormat.MONTH_FIRST);
        int order = Comparator.<double[]>comparingLong(
                        times -> Arrays.stream(times).filter(Double::isNaN).count())
                .thenComparingLong(times ->
                        Math.round(Arrays.stream(steps(times)).map(Math::abs).sum()))
                .compare(dayFirst, monthFirst);
        boolean american = order > 0 || (order == 0 && cells.get(0).matches("(?i).*[ap]m"));
        double[] first = american ? monthFirst : dayFirst;
        if (2 * steps(first).length < cells.size() - 1
                || !rises(first, cells.get(0).contains(":") ? 1 : first.length / 20)) {
            return Optional.empty();
        }
        Optional<String> remark = order == 0 && !Arrays.equals(dayFirst, monthFirst)
                ? Optional.of("taking the " + (american ? "month" : "day") + " to come first in '" + cells.get(0)
                        + "'; the rate is the same either way")
                : Optional.empty();
        ClockFormat format = american ? ClockFormat.MONTH_FIRST : ClockFormat.DAY_FIRST;
        return Optional.of(of(table, column, format, first, 1, "", remark));
    }

    private static TimeColumn of(
            Table table,
            int column,
            @Nullable ClockFormat clock,
            double[] first,
            double perSecond,
            String doubt,
            Optional<String> remark) {
        double[] steps = steps(first);
        double[] forward =
                Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        double gap = GAP_STEPS * forward[forward.length / 2];
        // Where times repeat, the rows before the first tick and after the last fill only part of one.
        int[] ticks = IntStream.range(0, steps.length).filter(i -> steps[i] > 0).toArray();
        boolean repeats = ticks.length > 1 && 2 * ticks.length <= steps.length;
        double rateHz = perSecond
                / Arrays.stream(steps, repeats ? ticks[0] + 1 : 0, repeats ? ticks[ticks.length - 1] + 1 : steps.length)
                        .filter(step -> step >= 0 && step < gap)
                        .average()
                        .orElse(Double.NaN);
        if (!(rateHz >= 1 / LevelSettings.LARGEST && rateHz <= LevelSettings.LARGEST)) {
            throw new BadInputException(table.name() + ": the times in column " + (column + 1)
                    + " give no usable sample rate; mend them, or remove that column and give --rate");
        }
        return new TimeColumn(column, clock, perSecond, Model.round(rateHz, rateHz), gap / perSecond, doubt, remark);
    }

    private static double[] read(List<String> cells, ClockFormat format) {
        double[] times = new double[cells.size()];
        double before = Double.NaN;
        for (int i = 0; i < times.length; i++) {
            times[i] = format.seconds(cells.get(i), before);
            before = Double.isNaN(times[i]) ? before : times[i];
        }
        return times;
    }

    /** The unit in a column's name. With no word for time it must be the whole name, or follow x or t. */
    private static OptionalDouble unit(String key) {
        Matcher name = NAME.matcher(key);
        Stream<String> words = name.matches()
                ? Stream.concat(Stream.ofNullable(name.group(1)), Stream.of(key.split("_")))
                : Stream.of(key.replaceFirst("^(?:x_axis|x_value|x|ts|t)_(?:in_)?", ""));
        return words.flatMapToDouble(word -> TimeUnits.perSecond(word).stream()).findFirst();
    }

    private static boolean rises(double[] first, int fewestSteps) {
        double[] steps = steps(first);
        long up = Arrays.stream(steps).filter(step -> step > 0).count();
        long down = Arrays.stream(steps).filter(step -> step < 0).count();
        return up > fewestSteps && down <= up / 50;
    }

    private static double[] steps(double[] numbers) {
        return IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .filter(Double::isFinite)
                .toArray();
    }
}
