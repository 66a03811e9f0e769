package whokeyed.reference.finder;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whokeyed.reference.learning.Range;
import whokeyed.reference.tracking.ReferenceSighting;

/** Finds by vote the step in which a finder reports, and reads between the steps. */
final class ReferenceQuantiser {
    private static final List<Double> STEPS = List.of(45.0, 30.0, 22.5, 15.0, 11.25, 10.0);
    private static final double TOLERANCE = 0.8125;
    private static final double LEAST_JUMP = 2.0625;
    private static final Range VOTES = new Range(0, 16);
    private static final double BELIEVED_VOTES = 4;
    private static final double LARGEST_SUSPECTED = 23;

    private final Map<Double, Double> votes = new HashMap<>();

    /** The step, or 0. */
    double step() {
        return elected(BELIEVED_VOTES, 360);
    }

    double suspectedStep() {
        return Math.max(step(), elected(1, LARGEST_SUSPECTED));
    }

    private double elected(double leastVotes, double largest) {
        return STEPS.stream()
                .filter(step -> step <= largest && votesFor(step) >= leastVotes)
                .max(Comparator.comparingDouble(this::votesFor).thenComparingDouble(step -> step))
                .orElse(0.0);
    }

    private double votesFor(double step) {
        return votes.getOrDefault(step, 0.0);
    }

    void observe(double jump) {
        if (jump > LEAST_JUMP) {
            for (double step : STEPS) {
                boolean whole = Math.abs(Math.IEEEremainder(jump, step)) <= TOLERANCE;
                boolean single = Math.abs(jump - step) <= TOLERANCE;
                votes.put(step, VOTES.clamp(votesFor(step) + (single ? 1 : whole ? 0 : -2)));
            }
        }
    }

    /**
     * Where the caller is, from the mean of so many readings. Both are counted from any one reading.
     *
     * @param scatter the usual variance of a reading
     * @param sweep the variance of the heading over the call
     */
    ReferenceSighting interpolate(
            ReferenceSighting mean, double count, double independent, double scatter, double sweep) {
        double step = step();
        double dither = Math.min(step, scatter * Math.sqrt(Math.PI) / step);
        double s = Math.sqrt(dither * dither + sweep) / 1.7;
        double beyond = Math.IEEEremainder(mean.bearing(), step);
        double far = Math.abs(beyond) / step;
        double flipped = Math.min(1, far * count);
        double f = Math.min(0.5, Math.max(far, 1 / count));
        double further = Math.max(0, step / 2 - s * Math.log((1 - f) / f) - Math.abs(beyond));
        double steady = Math.max(0, step - 2 * s * Math.log(independent / 0.56));
        return new ReferenceSighting(
                mean.bearing() + Math.signum(beyond) * flipped * further,
                Math.min(mean.variance(), s * s / (independent * f * (1 - f))) + (1 - flipped) * steady * steady / 12);
    }
}
