package whokeyed.analysis.reconcile;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Finds corrections that are each within the driver's precision, but last so long that they stand in for motion. It is
 * Page's cumulative sum, on each axis and in each direction, of what is beyond the drift and the error of scale.
 */
final class DriftCheck {
    private DriftCheck() {}

    /** The slack is what the observer's own errors can put into the sum. */
    static Set<Interval> failing(List<Interval> kept, ErrorBounds bounds, double slack) {
        Set<Interval> failing = new LinkedHashSet<>();
        List<Vector3D> errors = centred(kept.stream().map(Interval::meanError).toList());
        List<Vector3D> signals = centred(kept.stream().map(Interval::meanDriver).toList());
        for (Vector3D axis : List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double sum = 0;
                int first = 0;
                for (int i = 0; i < kept.size(); i++) {
                    Interval interval = kept.get(i);
                    if (sum == 0 || kept.get(i - 1).last != interval.first) {
                        sum = 0;
                        first = i;
                    }
                    double excess = sign * errors.get(i).dotProduct(axis)
                            - bounds.drift()
                            - bounds.scale() * signals.get(i).getNorm();
                    sum = Math.max(0, sum + excess * (interval.end - interval.start));
                    if (sum > slack) {
                        failing.addAll(kept.subList(first, i + 1));
                        first = i + 1;
                        sum = slack;
                    }
                }
            }
        }
        return failing;
    }

    /** About the median, since a fault drags the fitted bias and would make the sound intervals look wrong. */
    private static List<Vector3D> centred(List<Vector3D> values) {
        double[] median = new double[3];
        Arrays.setAll(
                median,
                axis -> IntStream.range(0, values.size())
                        .mapToDouble(i -> values.get(i).toArray()[axis])
                        .sorted()
                        .skip(values.size() / 2)
                        .findFirst()
                        .orElse(0));
        return values.stream()
                .map(value -> value.subtract(new Vector3D(median)))
                .toList();
    }
}
