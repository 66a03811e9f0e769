package whokeyed.analysis.locate;

import java.util.Arrays;
import java.util.List;

/** A family of paths. Each coordinate is a weighted sum of the same few functions of time, the terms. */
public final class Motion {
    private static final int MAX_DEGREE = 5;
    private static final int MAX_TURNS = 8;

    private final int degree;
    private final double[] turnTimes;

    private Motion(int degree, double... turnTimes) {
        this.degree = degree;
        this.turnTimes = turnTimes;
    }

    /** A target at rest. */
    public static Motion stationary() {
        return new Motion(0);
    }

    /** A straight course at constant speed. */
    public static Motion linear() {
        return new Motion(1);
    }

    /** Each coordinate a polynomial in time, of degree 0 to 5. */
    public static Motion polynomial(int degree) {
        if (degree < 0 || degree > MAX_DEGREE) {
            throw new IllegalArgumentException("a path's degree must be from 0 to " + MAX_DEGREE + ", not " + degree);
        }
        return new Motion(degree);
    }

    /** Straight legs, with a new course and speed from each of up to 8 times. */
    public static Motion legs(List<Double> turnTimes) {
        if (turnTimes.size() > MAX_TURNS || !turnTimes.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a path takes at most " + MAX_TURNS + " turns, each at a finite time");
        }
        return new Motion(
                1,
                turnTimes.stream().mapToDouble(time -> time).sorted().distinct().toArray());
    }

    boolean moves() {
        return degree > 0;
    }

    /** This motion without the turns that lie outside the record, of which the bearings say nothing. */
    Motion between(double first, double last) {
        return new Motion(
                degree,
                Arrays.stream(turnTimes)
                        .filter(turn -> turn > first && turn < last)
                        .toArray());
    }

    int termCount() {
        return 1 + degree + turnTimes.length;
    }

    /**
     * The terms at a time: powers of (time - last) / span, then for each turn a ramp that ends there. So the first weight
     * is the last position, and the second is the last velocity times the span.
     */
    double[] terms(double time, double last, double span) {
        double[] terms = new double[termCount()];
        terms[0] = 1;
        for (int power = 1; power <= degree; power++) {
            terms[power] = terms[power - 1] * (time - last) / span;
        }
        for (int turn = 0; turn < turnTimes.length; turn++) {
            terms[1 + degree + turn] = Math.min(0, time - turnTimes[turn]) / span;
        }
        return terms;
    }
}
