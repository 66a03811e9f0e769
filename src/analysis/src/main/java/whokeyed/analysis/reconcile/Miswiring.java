package whokeyed.analysis.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import whokeyed.analysis.reconcile.Fault.Cause;

/**
 * A way in which a sensor's columns may be wrong throughout.
 *
 * @param holds for each column, the true axis that it shows, counted from 1 and negative if reversed
 * @param unit measured over true
 */
record Miswiring(List<Integer> holds, double unit) {
    /** Every order and sign of the axes, and every wrong unit, with up to this many mistakes at once. */
    static List<Miswiring> all(int axes, List<Double> units, int mostMistakes) {
        List<List<Integer>> orders = List.of(List.of());
        for (int column = 0; column < axes; column++) {
            List<List<Integer>> longer = new ArrayList<>();
            for (List<Integer> order : orders) {
                for (int axis = -axes; axis <= axes; axis++) {
                    if (axis != 0 && !order.contains(axis) && !order.contains(-axis)) {
                        List<Integer> next = new ArrayList<>(order);
                        next.add(axis);
                        longer.add(next);
                    }
                }
            }
            orders = longer;
        }
        List<Miswiring> all = new ArrayList<>();
        for (List<Integer> order : orders) {
            all.add(new Miswiring(order, 1));
            units.forEach(unit -> all.add(new Miswiring(order, unit)));
        }
        all.removeIf(wiring -> wiring.mistakes() == 0 || wiring.mistakes() > mostMistakes);
        return all;
    }

    /** Two swapped axes are one mistake, as is each reversal and a wrong unit. */
    int mistakes() {
        long moved = IntStream.range(0, holds.size())
                .filter(i -> Math.abs(holds.get(i)) != i + 1)
                .count();
        long reversed = holds.stream().filter(axis -> axis < 0).count();
        return (int) (Math.max(0, moved - 1) + reversed + (unit == 1 ? 0 : 1));
    }

    /** Gives the true values from the measured ones. */
    double[][] repair() {
        double[][] matrix = new double[holds.size()][holds.size()];
        for (int column = 0; column < matrix.length; column++) {
            matrix[Math.abs(holds.get(column)) - 1][column] = Integer.signum(holds.get(column)) / unit;
        }
        return matrix;
    }

    List<Fault> faults(boolean inertial, List<Finding> stretches) {
        List<Integer> all = IntStream.range(0, holds.size()).boxed().toList();
        List<Integer> wrong = all.stream().filter(i -> holds.get(i) != i + 1).toList();
        List<Fault> faults = new ArrayList<>();
        if (unit != 1) {
            faults.add(new Fault(Cause.UNIT, inertial, all, holds, unit, false, stretches));
        }
        if (!wrong.isEmpty()) {
            Cause cause = wrong.stream().allMatch(i -> holds.get(i) == -i - 1) ? Cause.REVERSED : Cause.SWAPPED;
            List<Integer> shown = wrong.stream().map(holds::get).toList();
            faults.add(new Fault(cause, inertial, wrong, shown, Double.NaN, false, stretches));
        }
        return faults;
    }
}
