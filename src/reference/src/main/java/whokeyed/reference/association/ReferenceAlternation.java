package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tests whether bearings go to and fro between two directions, as when two stations speak at once. */
final class ReferenceAlternation {
    private static final int FEWEST = 8;
    private static final int LEAST_CHANGES = 4;
    private static final double WIDEST_CLUSTER = 60;
    private static final double FARTHEST_APART = 150;

    private ReferenceAlternation() {}

    /** Takes the recent bearings, and the step in which the finder may report. */
    static boolean isIn(List<Bearing> bearings, double step) {
        if (bearings.size() < FEWEST) {
            return false;
        }
        List<Double> angles = bearings.stream().map(Bearing::degrees).toList();
        double variance = bearings.get(bearings.size() - 1).variance();
        double reach = Math.min(WIDEST_CLUSTER, Math.sqrt(18 * variance));
        List<Double> first = cluster(angles, reach);
        List<Double> second =
                cluster(angles.stream().filter(angle -> !first.contains(angle)).toList(), reach);
        List<Boolean> sides = angles.stream()
                .filter(angle -> first.contains(angle) || second.contains(angle))
                .map(first::contains)
                .toList();
        long changes = IntStream.range(1, sides.size())
                .filter(i -> !sides.get(i).equals(sides.get(i - 1)))
                .count();
        if (8 * sides.size() < 7 * angles.size() || 4 * second.size() < angles.size() || changes < LEAST_CHANGES) {
            return false;
        }
        LineFit one = fit(first);
        LineFit other = fit(second);
        double apart = Math.abs(wrap(one.mean() - other.mean()));
        double within = (one.weight() * one.scatter() + other.weight() * other.scatter()) / (sides.size() - 2);
        return apart < FARTHEST_APART && apart * apart > 36 * (within + variance) + Math.pow(1.5 * step, 2);
    }

    private static List<Double> cluster(List<Double> angles, double reach) {
        return angles.stream()
                .map(centre -> angles.stream()
                        .filter(angle -> Math.abs(wrap(angle - centre)) <= reach)
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    private static LineFit fit(List<Double> angles) {
        return LineFit.of(
                angles.stream().map(angle -> new LineFit.Point(0, angle, 1)).toList());
    }
}
