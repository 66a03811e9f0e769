package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import whokeyed.reference.learning.Range;

/** The bearings of the latest calls, newest first, and how likely each was untracked. */
final class ReferenceRecentCalls {
    static final double LATEST_SHARE = 0.1;

    private static final int REMEMBERED = 32;
    private static final double CHANCE_GAP = 90;
    private static final double NARROWEST_SECTOR = 70;
    private static final double SECTOR_EDGE = 20;

    private record Heard(double bearing, double untracked) {}

    private final List<Heard> calls = new ArrayList<>();

    void add(double bearing, double untracked) {
        calls.add(0, new Heard(wrap(bearing), untracked));
        if (calls.size() > REMEMBERED) {
            calls.remove(REMEMBERED);
        }
    }

    /** How much news a call brings: less, the more of the latest came from the same place. */
    double novelty(double bearing, double variance) {
        return each(i ->
                        1 - 0.8 * Math.pow(0.85, i) * Math.max(0, 1 - Math.pow(apart(bearing, i), 2) / (18 * variance)))
                .reduce(1, (a, b) -> a * b);
    }

    /** The part of all repeats that untracked callers make. */
    double untrackedShare() {
        return each(this::untrackedShare).sum();
    }

    /** The density of an untracked caller who speaks again. */
    double repeatDensity(double bearing, double variance) {
        return each(i -> untrackedShare(i) * Component.normal(apart(bearing, i), variance))
                .sum();
    }

    /** A trapezium over the circle less the widest gap between the calls, as far as that gap is no chance. */
    double sectorDensity(double bearing) {
        double[] sorted = each(i -> calls.get(i).bearing()).sorted().toArray();
        double gap = 0;
        double middle = 0;
        for (int i = 0; i < sorted.length; i++) {
            double next = i + 1 < sorted.length ? sorted[i + 1] : sorted[0] + 360;
            if (next - sorted[i] > gap) {
                gap = next - sorted[i];
                middle = (sorted[i] + next) / 2 + 180;
            }
        }
        double width = Math.max(NARROWEST_SECTOR, 360 - gap);
        double height = Range.UNIT.clamp(1 - (Math.abs(wrap(bearing - middle)) - width / 2) / SECTOR_EDGE);
        double belief = Range.UNIT.clamp(gap / CHANCE_GAP - 1) * calls.size() / REMEMBERED;
        return 1 - belief + belief * height * 360 / (width + SECTOR_EDGE);
    }

    private double untrackedShare(int back) {
        return LATEST_SHARE * Math.pow(1 - LATEST_SHARE, back) * calls.get(back).untracked();
    }

    private double apart(double bearing, int back) {
        return wrap(bearing - calls.get(back).bearing());
    }

    private DoubleStream each(IntToDoubleFunction term) {
        return IntStream.range(0, calls.size()).mapToDouble(term);
    }
}
