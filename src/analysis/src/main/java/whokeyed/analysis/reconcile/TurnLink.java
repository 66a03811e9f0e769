package whokeyed.analysis.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Rates against attitude. The state is the small turn, about the earth's axes, from a guessed attitude to the true one,
 * so no attitude is special. The guess has a sample for each of the attitude's.
 */
record TurnLink(SensorSamples driver, SensorSamples attitude, SensorSamples guess, double precision)
        implements KinematicLaw {
    /** A second difference of white noise has √6 times its deviation, and a median size of 0.6745 times that. */
    private static final double MEDIAN_PER_SIGMA = 0.6745 * Math.sqrt(6);

    TurnLink(SensorSamples driver, SensorSamples attitude, double precision) {
        this(driver, attitude, attitude, precision);
    }

    @Override
    public double[] times() {
        return attitude.times();
    }

    @Override
    public double[] precisions() {
        return new double[] {precision, precision, precision};
    }

    @Override
    public double[] periods() {
        return new double[] {attitude.period(), attitude.period(), attitude.period()};
    }

    @Override
    public double[] observed(int node) {
        return Rotations.log(Rotations.of(attitude.row(node))
                        .applyTo(Rotations.of(guess.row(node)).revert()))
                .toArray();
    }

    @Override
    public boolean joins(int node) {
        return !attitude.gapAfter(node) && driver.covers(attitude.time(node), attitude.time(node + 1));
    }

    @Override
    public void advance(int node, Propagation states) {
        Rotation now = Rotations.of(guess.row(node));
        double[] knots = driver.knots(attitude.time(node), attitude.time(node + 1));
        Vector3D before = driver.vectorAt(knots[0]);
        for (int i = 1; i < knots.length; i++) {
            double step = knots[i] - knots[i - 1];
            Vector3D after = driver.vectorAt(knots[i]);
            // The cross product is the coning term of a rate that changes linearly.
            Rotation half = Rotations.exp(
                    new Vector3D(step / 4, before.add(after), step * step / 24, before.crossProduct(after)));
            Rotation middle = now.applyTo(half);
            states.subtractErrors(middle, knots[i] - step / 2, step);
            now = middle.applyTo(half);
            before = after;
        }
        states.add(Rotations.log(now.applyTo(Rotations.of(guess.row(node + 1)).revert())));
    }

    /** The deviation of the attitude's white noise about its noisiest axis. Motion and bias cancel out of it. */
    double noise() {
        List<double[]> misses = new ArrayList<>();
        for (int node = 0; node + 1 < attitude.size(); node++) {
            if (joins(node)) {
                Propagation states = new Propagation(3, attitude.time(node), attitude.time(node + 1));
                advance(node, states);
                misses.add(Arrays.stream(states.rows).mapToDouble(row -> row[0]).toArray());
            }
        }
        double noise = 0;
        for (int axis = 0; axis < 3 && misses.size() > 1; axis++) {
            int a = axis;
            double[] sizes = IntStream.range(1, misses.size())
                    .mapToDouble(i -> Math.abs(misses.get(i)[a] - misses.get(i - 1)[a]))
                    .sorted()
                    .toArray();
            noise = Math.max(noise, sizes[sizes.length / 2] / MEDIAN_PER_SIGMA);
        }
        return noise;
    }
}
