package whokeyed.analysis.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Specific force against velocity, height or both. The states are velocity north, east and down, and height. */
final class TravelLink implements KinematicLaw {
    static final int HEIGHT = 3;
    private static final int DOWN = 2;
    private static final Vector3D GRAVITY = new Vector3D(0, 0, 9.80665);

    private final SensorSamples force;
    private final SensorSamples attitude;
    private final @Nullable SensorSamples velocity;
    private final @Nullable SensorSamples height;
    private final double[] precisions;
    private final List<SensorSamples> observers = new ArrayList<>();
    private final double[] times;

    TravelLink(
            SensorSamples force,
            SensorSamples attitude,
            @Nullable SensorSamples velocity,
            @Nullable SensorSamples height,
            double[] precisions) {
        this.force = force;
        this.attitude = attitude;
        this.velocity = velocity;
        this.height = height;
        this.precisions = precisions;
        Optional.ofNullable(velocity).ifPresent(observers::add);
        Optional.ofNullable(height).ifPresent(observers::add);
        times = observers.stream()
                .flatMapToDouble(track -> Arrays.stream(track.times()))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public SensorSamples driver() {
        return force;
    }

    @Override
    public double[] times() {
        return times;
    }

    @Override
    public double[] precisions() {
        return precisions;
    }

    @Override
    public double[] periods() {
        double period = velocity == null ? 0 : velocity.period();
        return new double[] {period, period, period, height == null ? 0 : height.period()};
    }

    @Override
    public double[] observed(int node) {
        double[] states = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        copy(velocity, times[node], states, 0);
        copy(height, times[node], states, HEIGHT);
        return states;
    }

    @Override
    public boolean joins(int node) {
        double from = times[node];
        double to = times[node + 1];
        return force.covers(from, to)
                && attitude.covers(from, to)
                && observers.stream().anyMatch(track -> track.covers(from, to));
    }

    @Override
    public void advance(int node, Propagation states) {
        double[] knots = force.knots(times[node], times[node + 1]);
        for (int i = 1; i < knots.length; i++) {
            double step = knots[i] - knots[i - 1];
            double middle = knots[i] - step / 2;
            Rotation turn = Rotations.at(attitude, middle);
            states.accumulate(HEIGHT, DOWN, -step / 2);
            states.add(turn.applyTo(force.vectorAt(middle)).add(GRAVITY).scalarMultiply(step));
            states.subtractErrors(turn, middle, step);
            states.accumulate(HEIGHT, DOWN, -step / 2);
        }
    }

    private static void copy(@Nullable SensorSamples track, double time, double[] states, int at) {
        if (track != null) {
            int i = Arrays.binarySearch(track.times(), time);
            if (i >= 0) {
                double[] row = track.row(i);
                System.arraycopy(row, 0, states, at, row.length);
            }
        }
    }
}
