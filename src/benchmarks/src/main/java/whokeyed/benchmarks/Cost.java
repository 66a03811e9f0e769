package whokeyed.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The time and the heap that one operation takes. */
record Cost(double ns, double bytes) {
    /** A busy neighbour only ever adds time, and on a shared host it can do so for most of a run. */
    static Cost fastest(List<Cost> costs) {
        return Collections.min(costs, Comparator.comparingDouble(Cost::ns));
    }
}
