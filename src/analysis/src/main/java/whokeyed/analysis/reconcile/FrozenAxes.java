package whokeyed.analysis.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds an axis that holds one value while the other sensor shows it moving. */
record FrozenAxes(SensorPair pair, double offset, SensorPair.Fit fit) {
    /** A shorter hold is a slow update, or a sensor at the end of its range. */
    private static final double LEAST_SECONDS = 3;

    /** The share of the samples at each end that is left out of an axis's spread. */
    private static final double TAIL = 0.002;

    /** A jump spoils two windows, so more than two jumps' worth. */
    private static final int LEAST_LARGE_MISSES = 5;

    List<Fault> find(boolean inertial) {
        SensorSamples samples = inertial ? pair.driver : pair.observer;
        double shift = inertial ? 0 : offset;
        List<Fault> faults = new ArrayList<>();
        for (int axis = 0; axis < samples.axes(); axis++) {
            List<Finding> stretches = new ArrayList<>();
            double value = 0;
            boolean onlyNoise = !inertial && spread(samples, axis) < pair.precision;
            int first = 0;
            for (int i = 1; i <= samples.size(); i++) {
                if (i == samples.size() || (!onlyNoise && samples.value(i, axis) != samples.value(first, axis))) {
                    double start = samples.time(first) - shift;
                    double end = samples.time(i - 1) - shift;
                    if (end - start >= LEAST_SECONDS && moves(inertial, axis, start, end)) {
                        value = stretches.isEmpty() ? samples.value(first, axis) : value;
                        stretches.add(new Finding(start, end, Finding.Kind.DISAGREEMENT));
                    }
                    first = i;
                }
            }
            if (!stretches.isEmpty()) {
                faults.add(Fault.onAxis(Fault.Cause.FROZEN, inertial, axis, value, stretches));
            }
        }
        return faults;
    }

    private static double spread(SensorSamples samples, int axis) {
        double[] sorted = IntStream.range(0, samples.size())
                .mapToDouble(i -> samples.value(i, axis))
                .sorted()
                .toArray();
        int tail = (int) (TAIL * sorted.length);
        return sorted[sorted.length - 1 - tail] - sorted[tail];
    }

    /**
     * Whether the misses add up to more than drift and the observer's precision allow, or are often large. No one
     * window counts for more than a third of that, so that a glitch in the other sensor is not taken for motion.
     */
    private boolean moves(boolean inertial, int axis, double start, double end) {
        double limit = 2 * pair.precision / (pair.kind == Observable.HEIGHT ? pair.seconds : 1);
        double allowed = pair.bounds.drift() * pair.seconds;
        double up = 0;
        double down = 0;
        int large = 0;
        for (int k = 0; k < pair.windows.size(); k++) {
            double time = pair.windows.get(k).time();
            if (time - pair.seconds >= start && time + pair.seconds <= end && fit.misses()[k].length > 0) {
                double[] miss = fit.misses()[k];
                double[] all = inertial ? pair.onDriverAxes(k, miss) : pair.kind.onOwnAxes(miss, pair.attitude, time);
                double change = all[axis] * (inertial ? pair.seconds : pair.tolerance);
                double most = Arrays.stream(all).map(Math::abs).max().orElseThrow();
                // What leaks from a fault on another axis is not this one's motion.
                change = Math.abs(all[axis]) < most / 2 ? 0 : change;
                up = Math.max(0, up + Math.min(limit / 3, change - allowed));
                down = Math.max(0, down + Math.min(limit / 3, -change - allowed));
                large += Math.abs(change) - allowed > limit / 4 ? 1 : 0;
                if (Math.max(up, down) > limit || large == LEAST_LARGE_MISSES) {
                    return true;
                }
            }
        }
        return false;
    }
}
