package whokeyed.analysis.reconcile;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What an inertial sensor is held against. */
public enum Observable {
    ATTITUDE(0.5),
    VELOCITY(2),
    HEIGHT(2);

    private static final double G = 9.80665;

    /** Long enough to average out the noise, and short enough to keep the motion. */
    final double windowSeconds;

    Observable(double windowSeconds) {
        this.windowSeconds = windowSeconds;
    }

    /** Measured over true, for the units that are mistaken for this one: knots, km/h, feet, cm and mm among them. */
    List<Double> wrongUnits() {
        return switch (this) {
            case ATTITUDE -> List.of(Math.toDegrees(1), Math.toRadians(1));
            case VELOCITY -> List.of(3600 / 1852.0, 3.6, 1 / 0.3048, 100.0, 1000.0);
            case HEIGHT -> List.of(1 / 0.3048, 100.0, 1000.0);
        };
    }

    List<Double> wrongDriverUnits() {
        return this == ATTITUDE ? wrongUnits() : List.of(1 / G, G, 1 / 0.3048, 1000 / G);
    }

    /**
     * The second difference over a window, divided by it, of the driver's double integral as these samples give it:
     * on the body's axes for an attitude, and otherwise on the earth's, without gravity.
     */
    DoubleFunction<double[]> change(SensorSamples samples, double window) {
        CubicTrack track = new CubicTrack(this == ATTITUDE ? bodyAngles(samples) : samples);
        if (this == HEIGHT) {
            return t -> new double[] {
                (2 * track.value(t, 0) - track.value(t + window, 0) - track.value(t - window, 0)) / window - G * window
            };
        }
        return t -> {
            double[] change = new double[3];
            for (int i = 0; i < 3; i++) {
                change[i] = (track.integral(t + window, i) - 2 * track.integral(t, i) + track.integral(t - window, i))
                        / window;
            }
            change[2] -= this == VELOCITY ? G * window : 0;
            return change;
        };
    }

    /** The rows that turn the driver's axes into those of {@link #change}. */
    double[][] projection(SensorSamples attitude, double time) {
        double[][] turn = (this == ATTITUDE ? Rotation.IDENTITY : Rotations.at(attitude, time)).getMatrix();
        return this == HEIGHT ? new double[][] {turn[2]} : turn;
    }

    /** A change on this sensor's own axes. A small turn of the body becomes one of roll, pitch and yaw. */
    double[] onOwnAxes(double[] change, SensorSamples attitude, double time) {
        if (this != ATTITUDE) {
            return change;
        }
        double[] angles = attitude.row(attitude.segment(time));
        double yaw = (change[1] * Math.sin(angles[0]) + change[2] * Math.cos(angles[0])) / Math.cos(angles[1]);
        return new double[] {
            change[0] + yaw * Math.sin(angles[1]),
            change[1] * Math.cos(angles[0]) - change[2] * Math.sin(angles[0]),
            yaw
        };
    }

    /** What perfect gyros would have added up to. */
    private static SensorSamples bodyAngles(SensorSamples attitude) {
        double[][] sums = new double[attitude.size()][3];
        Rotation before = Rotations.of(attitude.row(0));
        for (int i = 1; i < sums.length; i++) {
            Rotation now = Rotations.of(attitude.row(i));
            sums[i] = Rotations.log(before.applyInverseTo(now))
                    .add(new Vector3D(sums[i - 1]))
                    .toArray();
            before = now;
        }
        return new SensorSamples(attitude.times(), sums);
    }
}
