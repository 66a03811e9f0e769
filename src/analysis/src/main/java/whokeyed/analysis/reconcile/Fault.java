package whokeyed.analysis.reconcile;

import java.util.List;

/**
 * A disagreement that no sensor's error accounts for, and its likely cause.
 *
 * @param inertial whether the axes are the gyros' or accelerometers', and not those of the sensor they are held against
 * @param axes the axes at fault; for {@link Cause#SWAPPED}, each one holds what its entry in {@code holds} should
 * @param holds for each of the axes, the true axis that it shows, counted from 1 and negative if reversed
 * @param size measured over true for a unit or a scale; the bias; or the frozen value
 * @param eitherSensor whether the same fault in the other sensor fits as well
 * @param stretches where it shows
 */
public record Fault(
        Cause cause,
        boolean inertial,
        List<Integer> axes,
        List<Integer> holds,
        double size,
        boolean eitherSensor,
        List<Finding> stretches) {
    /** What is likely to be wrong. */
    public enum Cause {
        FROZEN,
        REVERSED,
        SWAPPED,
        UNIT,
        SCALE,
        BIAS,
        UNKNOWN
    }

    static Fault onAxis(Cause cause, boolean inertial, int axis, double size, List<Finding> stretches) {
        return new Fault(cause, inertial, List.of(axis), List.of(axis + 1), size, false, stretches);
    }
}
