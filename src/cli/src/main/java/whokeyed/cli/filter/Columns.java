package whokeyed.cli.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;

/**
 * Which columns of a table are the signal and its time, judged by the header and the first rows.
 *
 * @param time the column of times, or -1
 * @param unitsPerSecond of the times
 * @param rateHz what the times say, or NaN
 * @param gapS a longer step between two times means that rows are missing
 */
record Columns(int value, int time, double unitsPerSecond, double rateHz, double gapS) {
    private static final double GAP_STEPS = 1.9;
    private static final Pattern TIME =
            Pattern.compile("(?:t|time|timestamp|seconds|secs?)(?:_(s|secs?|seconds|ms|us|ns))?");

    static Columns of(Table table, @Nullable String wanted) {
        int chosen = wanted == null ? -1 : table.column(wanted);
        int time = IntStream.range(0, table.columns())
                .filter(column -> column != chosen && table.columns() > 1 && isTime(table, column))
                .findFirst()
                .orElse(-1);
        int value = chosen >= 0 ? chosen : obvious(table, time);
        if (time < 0) {
            return new Columns(value, -1, 1, Double.NaN, Double.NaN);
        }
        Matcher unit = TIME.matcher(table.key(time));
        double perSecond = switch (unit.matches() ? String.valueOf(unit.group(1)) : "s") {
            case "ms" -> 1e3;
            case "us" -> 1e6;
            case "ns" -> 1e9;
            default -> 1;
        };
        double[] steps = steps(table.preview(time));
        double[] forward =
                Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        double gap = GAP_STEPS * forward[forward.length / 2];
        double rateHz = perSecond
                / Arrays.stream(steps)
                        .filter(step -> step >= 0 && step < gap)
                        .average()
                        .orElseThrow();
        if (!(rateHz >= 1 / LevelSettings.LARGEST && rateHz <= LevelSettings.LARGEST)) {
            throw new BadInputException(table.name() + ": the times in column " + (time + 1)
                    + " give no usable sample rate; mend them, or remove that column and give --rate");
        }
        return new Columns(value, time, perSecond, Model.round(rateHz, rateHz), gap / perSecond);
    }

    /** Why there are no times: a column may be named so and yet be of no use. */
    static String whyUntimed(Table table) {
        return IntStream.range(0, table.columns())
                .filter(column -> TIME.matcher(table.key(column)).matches() && !rises(table.preview(column)))
                .mapToObj(column -> "warning: " + table.header().get(column) + " does not hold plain, rising numbers")
                .findFirst()
                .orElse("no time column");
    }

    private static boolean isTime(Table table, int column) {
        boolean named = table.header().isEmpty()
                ? column == 0
                : TIME.matcher(table.key(column)).matches();
        return named && rises(table.preview(column));
    }

    /** The first column of numbers that is neither time nor a counter; one named "value" comes before it. */
    private static int obvious(Table table, int time) {
        return IntStream.range(0, table.columns())
                .filter(column -> column != time)
                .boxed()
                .min(Comparator.comparingInt(column -> unlikeness(table, column)))
                .orElseThrow(() -> new BadInputException(table.name() + ": no column of samples; give --column"));
    }

    private static int unlikeness(Table table, int column) {
        double[] first = table.preview(column);
        if (table.find("value").equals(OptionalInt.of(column))) {
            return 0;
        }
        if (TIME.matcher(table.key(column)).matches()) {
            return 4;
        }
        return Arrays.stream(first).noneMatch(Double::isFinite) ? 3 : rises(first) ? 2 : 1;
    }

    /** Times may repeat, when they are written with few digits, and now and then start again. */
    private static boolean rises(double[] first) {
        double[] steps = steps(first);
        long up = Arrays.stream(steps).filter(step -> step > 0).count();
        long down = Arrays.stream(steps).filter(step -> step < 0).count();
        return up > steps.length / 20 && down <= up / 50;
    }

    private static double[] steps(double[] numbers) {
        return IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .filter(Double::isFinite)
                .toArray();
    }
}
