package whokeyed.cli.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The range of an axis, and its ticks. */
record AxisScale(double min, double max, boolean logarithmic) {
    private static final double MARGIN = 0.02;
    /** A range narrower than this share of its values is rounding, and is drawn as one value. */
    private static final double NARROWEST = 1e-14;

    private static final int MOST_TICKS = 14;
    private static final int LONGEST_PLAIN = 7;
    private static final int[] ROUND = {1, 2, 5};

    record Tick(double value, String label) {}

    /** Just wider than the data. */
    static AxisScale around(double least, double most, boolean logarithmic) {
        if (!(least <= most)) {
            return new AxisScale(logarithmic ? 1 : 0, 10, logarithmic);
        }
        if (logarithmic) {
            double margin = most > least ? Math.pow(most / least, MARGIN) : 2;
            return new AxisScale(least / margin, most * margin, true);
        }
        double size = Math.max(Math.abs(least), Math.abs(most));
        double margin = most - least > NARROWEST * size ? MARGIN * (most - least) : size == 0 ? 1 : MARGIN * size;
        return new AxisScale(least - margin, most + margin, false);
    }

    /** How far along the axis a value is, from 0 to 1. */
    double share(double value) {
        return logarithmic
                ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min))
                : (value - min) / (max - min);
    }

    /** The closest round ticks that leave each label the room it needs, on an axis of this length. */
    List<Tick> ticks(double length, ToDoubleFunction<String> room) {
        if (logarithmic && max / min >= 10) {
            List<Tick> ticks = decades(ROUND, 1);
            for (int every = 1; !fit(ticks, length, room); every++) {
                ticks = decades(new int[] {1}, every);
            }
            return ticks;
        }
        for (int power = (int) Math.floor(Math.log10((max / 2 - min / 2) / MOST_TICKS)); ; power++) {
            for (int digit : ROUND) {
                List<Tick> ticks = multiples(BigDecimal.valueOf(digit, -power));
                if (fit(ticks, length, room)) {
                    return ticks;
                }
            }
        }
    }

    private boolean fit(List<Tick> ticks, double length, ToDoubleFunction<String> room) {
        for (int i = 1; i < ticks.size(); i++) {
            Tick before = ticks.get(i - 1);
            Tick tick = ticks.get(i);
            double needed = (room.applyAsDouble(before.label()) + room.applyAsDouble(tick.label())) / 2;
            if ((share(tick.value()) - share(before.value())) * length < needed) {
                return false;
            }
        }
        return ticks.size() <= MOST_TICKS;
    }

    /** In decimal arithmetic, so that a label has no more digits than the step. */
    private List<Tick> multiples(BigDecimal step) {
        boolean plain = Math.abs(step.scale()) < LONGEST_PLAIN || Math.min(Math.abs(min), Math.abs(max)) > max - min;
        List<Tick> ticks = new ArrayList<>();
        BigDecimal value =
                BigDecimal.valueOf(min).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; value.compareTo(BigDecimal.valueOf(max)) <= 0; value = value.add(step)) {
            ticks.add(tick(value, plain && Math.abs(step.scale()) < 2 * LONGEST_PLAIN));
        }
        return ticks;
    }

    private List<Tick> decades(int[] digits, int every) {
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
            for (int digit : digits) {
                BigDecimal value = BigDecimal.valueOf(digit, -power);
                if (power % every == 0 && value.doubleValue() >= min && value.doubleValue() <= max) {
                    ticks.add(tick(value, Math.abs(power) < LONGEST_PLAIN));
                }
            }
        }
        return ticks;
    }

    private static Tick tick(BigDecimal value, boolean plain) {
        if (plain || value.signum() == 0) {
            return new Tick(value.doubleValue(), value.signum() == 0 ? "0" : value.toPlainString());
        }
        int power = value.precision() - value.scale() - 1;
        return new Tick(
                value.doubleValue(),
                value.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power);
    }
}
