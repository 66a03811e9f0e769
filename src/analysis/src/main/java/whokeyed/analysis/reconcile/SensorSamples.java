package whokeyed.analysis.reconcile;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import whokeyed.analysis.algebra.Vectors;

/** One sensor's samples, in seconds, metres and radians. */
public final class SensorSamples {
    private static final int PERIODS_IN_GAP = 5;
    private static final double SHORTEST_GAP_S = 0.1;

    private final double[] times;
    private final double[][] rows;
    private final double period;

    /** Takes over the arrays: two or more rising times, and a row for each. */
    public SensorSamples(double[] times, double[][] rows) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        if (rows.length != times.length || steps.length == 0 || !(steps[0] > 0)) {
            throw new IllegalArgumentException("a track needs two or more rising times, and a row for each");
        }
        // A binary search puts -0 before 0, where a comparison finds them equal. Adding 0 turns it into 0.
        Arrays.setAll(times, i -> times[i] + 0.0);
        this.times = times;
        this.rows = rows;
        period = steps[(steps.length - 1) / 2];
    }

    public int size() {
        return times.length;
    }

    public double time(int sample) {
        return times[sample];
    }

    public double[] row(int sample) {
        return rows[sample].clone();
    }

    /** The same samples, stamped this much later. Two that rounding brings together stay apart. */
    public SensorSamples delayed(double seconds) {
        double[] later = new double[size()];
        for (int i = 0; i < later.length; i++) {
            later[i] = i == 0 ? times[0] + seconds : Math.max(times[i] + seconds, Math.nextUp(later[i - 1]));
        }
        return new SensorSamples(later, rows);
    }

    int axes() {
        return rows[0].length;
    }

    double value(int sample, int axis) {
        return rows[sample][axis];
    }

    SensorSamples multiplied(double[][] matrix) {
        double[][] products = new double[size()][axes()];
        for (int i = 0; i < products.length; i++) {
            for (int axis = 0; axis < matrix.length; axis++) {
                products[i][axis] = Vectors.dot(matrix[axis], rows[i]);
            }
        }
        return new SensorSamples(times, products);
    }

    double period() {
        return period;
    }

    double[] times() {
        return times;
    }

    double[][] copyOfRows() {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** The last sample at or before this time, or -1. */
    int floor(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 2;
    }

    /** The first of the two samples that a time is interpolated between. */
    int segment(double time) {
        return Math.max(0, Math.min(size() - 2, floor(time)));
    }

    double fraction(int segment, double time) {
        return (time - times[segment]) / (times[segment + 1] - times[segment]);
    }

    Vector3D vectorAt(double time) {
        int i = segment(time);
        double f = fraction(i, time);
        return new Vector3D(1 - f, new Vector3D(rows[i]), f, new Vector3D(rows[i + 1]));
    }

    /** The two ends, and every sample time between them. */
    double[] knots(double from, double to) {
        int first = floor(from);
        int last = floor(Math.nextDown(to)) + 1;
        return IntStream.rangeClosed(first, last)
                .mapToDouble(i -> i == first ? from : i == last ? to : times[i])
                .toArray();
    }

    boolean gapAfter(int sample) {
        return isGap(times[sample + 1] - times[sample]);
    }

    /** The gaps in a record of this span, a late start and an early end among them. */
    Stream<Finding> gaps(double start, double end) {
        return IntStream.rangeClosed(0, size())
                .mapToObj(
                        i -> new Finding(i == 0 ? start : times[i - 1], i == size() ? end : times[i], Finding.Kind.GAP))
                .filter(gap -> isGap(gap.end() - gap.start()));
    }

    private boolean isGap(double seconds) {
        return seconds > Math.max(PERIODS_IN_GAP * period, SHORTEST_GAP_S);
    }

    boolean covers(double from, double to) {
        return from >= times[0]
                && to <= times[size() - 1]
                && IntStream.rangeClosed(floor(from), floor(Math.nextDown(to))).noneMatch(this::gapAfter);
    }

    SensorSamples minus(Vector3D bias) {
        return new SensorSamples(
                times,
                Arrays.stream(rows)
                        .map(row -> new Vector3D(row).subtract(bias).toArray())
                        .toArray(double[][]::new));
    }
}
