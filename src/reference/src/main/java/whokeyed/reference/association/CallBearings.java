package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import whokeyed.reference.finder.ReferenceBearingNoise;
import whokeyed.reference.learning.Range;

/** The bearings of one call, each with the trust that its neighbours give it. */
final class CallBearings {
    static final int WINDOW = 32;

    private static final int GROUP = 9;
    private static final double TRUSTED_SIGMAS_SQUARED = 5;
    private static final double OUTLIER_SIGMAS_SQUARED = 12;
    private static final double SWING_DEGREES_PER_SECOND = 2;
    private static final double LONGEST_SWING_S = 30;

    private final ReferenceBearingNoise noise;
    private final List<Bearing> bearings = new ArrayList<>();
    private final List<Double> trust = new ArrayList<>();

    /** A quarter of the square of the finder's step, as it was known when each bearing came. */
    private final List<Double> stepVariances = new ArrayList<>();

    /** Whether a window that has since moved on went to and fro. */
    private boolean hasAlternated;

    CallBearings(ReferenceBearingNoise noise) {
        this.noise = noise;
    }

    void add(Bearing bearing) {
        hasAlternated |= size() >= WINDOW && alternates(size());
        bearings.add(bearing);
        trust.add(0.0);
        stepVariances.add(Math.pow(noise.step(), 2) / 4);
        int n = size();
        int first = Math.max(0, n - GROUP);
        double[] medians = IntStream.range(first, n)
                .mapToDouble(i -> IntStream.range(first, n)
                        .mapToDouble(j -> distance(i, j))
                        .sorted()
                        .toArray()[(n - first) / 2])
                .toArray();
        double lowerMedian = Arrays.stream(medians).sorted().toArray()[(medians.length - 1) / 2];
        double scale = noise.isLearned() ? Math.max(1, 2 * lowerMedian) : 1;
        for (int i = n <= GROUP ? 0 : n - 1 - GROUP / 2; i < n; i++) {
            double margin = OUTLIER_SIGMAS_SQUARED - medians[i - first] / scale;
            trust.set(i, Range.UNIT.clamp(margin / (OUTLIER_SIGMAS_SQUARED - TRUSTED_SIGMAS_SQUARED)));
        }
    }

    private double distance(int i, int j) {
        Bearing a = get(i);
        Bearing b = get(j);
        double swing = SWING_DEGREES_PER_SECOND * Math.min(LONGEST_SWING_S, Math.abs(a.time() - b.time()));
        return Math.pow(wrap(a.degrees() - b.degrees()), 2)
                / (a.variance() + b.variance() + swing * swing + stepVariances.get(Math.max(i, j)));
    }

    int size() {
        return bearings.size();
    }

    /** The index of the oldest bearing that can still go to a second caller. */
    int firstRecent() {
        return Math.max(0, size() - WINDOW);
    }

    Bearing get(int index) {
        return bearings.get(index);
    }

    /** Whether it has bearings both before a time and from then on. */
    boolean spans(double time) {
        return size() > 0 && get(size() - 1).time() >= time && (firstRecent() > 0 || get(0).time() < time);
    }

    /** How many are from before a time, or are no longer recent. */
    int countBefore(double time) {
        return Math.max(firstRecent(), (int)
                bearings.stream().filter(one -> one.time() < time).count());
    }

    /** Whether the bearings before an index go to and fro between two directions. */
    boolean alternates(int to) {
        return hasAlternated || ReferenceAlternation.isIn(bearings.subList(firstRecent(), to), noise.suspectedStep());
    }

    double weight(int index) {
        return trust.get(index) / bearings.get(index).variance();
    }

    double trusted(int from, int to) {
        double sum = 0;
        for (double one : trust.subList(from, to)) {
            sum += one;
        }
        return sum;
    }

    /** How many of the finder's bearings these stand for. */
    int members(int from, int to) {
        return bearings.subList(from, to).stream().mapToInt(Bearing::count).sum();
    }

    /** The times and weights of some bearings, with an angle for each. */
    List<LineFit.Point> points(int from, int to, IntToDoubleFunction angle) {
        return IntStream.range(from, to)
                .mapToObj(i -> new LineFit.Point(get(i).time(), angle.applyAsDouble(i), weight(i)))
                .toList();
    }

    LineFit fit(int from, int to) {
        return LineFit.of(points(from, to, i -> get(i).degrees()));
    }

    /** Teaches the finder's noise how the recent bearings before an index scatter about a line. */
    void teachScatter(int to) {
        int from = firstRecent();
        LineFit line = LineFit.of(IntStream.range(from, to)
                .mapToObj(i -> new LineFit.Point(get(i).time(), get(i).degrees(), trust.get(i)))
                .toList());
        double pairs = 0;
        double squares = 0;
        for (int i = from + 1; i < to; i++) {
            double difference = wrap(get(i).degrees() - get(i - 1).degrees())
                    - line.slope() * (get(i).time() - get(i - 1).time());
            pairs += trust.get(i) * trust.get(i - 1);
            squares += trust.get(i) * trust.get(i - 1) * difference * difference;
        }
        if (pairs > 0) {
            double batch = (double) members(from, to) / (to - from);
            noise.learn(line.weight(), batch * line.aboutLine(), batch * squares / (2 * pairs));
        }
    }

    void dropFirst(int count) {
        hasAlternated = false;
        List.of(bearings, trust, stepVariances)
                .forEach(list -> list.subList(0, count).clear());
    }
}
