package whokeyed.benchmarks;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The time and the heap that one operation takes. */
record Cost(double ns, double bytes) {
    /** The median of each, which a few disturbed measurements do not move. */
    static Cost median(List<Cost> costs) {
        return new Cost(median(costs, Cost::ns), median(costs, Cost::bytes));
    }

    private static double median(List<Cost> costs, ToDoubleFunction<Cost> part) {
        double[] sorted = costs.stream().mapToDouble(part).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
