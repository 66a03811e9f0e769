package whokeyed.analysis.reconcile;

import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/** Attitudes as rotations from the body (forward, right, down) to the earth (north, east, down). */
final class Rotations {
    private static final RotationConvention ACTIVE = RotationConvention.VECTOR_OPERATOR;

    private Rotations() {}

    /** From roll, pitch and yaw. */
    static Rotation of(double[] angles) {
        return new Rotation(RotationOrder.ZYX, ACTIVE, angles[2], angles[1], angles[0]);
    }

    /** Roll, pitch and yaw, each within half a turn of the given ones. */
    static double[] angles(Rotation attitude, double[] near) {
        double[] zyx = attitude.getAngles(RotationOrder.ZYX, ACTIVE);
        return IntStream.range(0, 3)
                .mapToDouble(i -> MathUtils.normalizeAngle(zyx[2 - i], near[i]))
                .toArray();
    }

    static Rotation exp(Vector3D turn) {
        double angle = turn.getNorm();
        return angle == 0 ? Rotation.IDENTITY : new Rotation(turn, angle, ACTIVE);
    }

    static Vector3D log(Rotation turn) {
        return turn.getAxis(ACTIVE).scalarMultiply(turn.getAngle());
    }

    /** Along the shortest turn between the neighbouring samples. */
    static Rotation at(SensorSamples attitude, double time) {
        int i = attitude.segment(time);
        Rotation before = of(attitude.row(i));
        Vector3D turn = log(before.applyInverseTo(of(attitude.row(i + 1))));
        return before.applyTo(exp(turn.scalarMultiply(attitude.fraction(i, time))));
    }
}
