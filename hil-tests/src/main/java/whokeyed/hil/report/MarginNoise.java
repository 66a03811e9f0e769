package whokeyed.hil.report;

import java.util.Map;
import java.util.Set;
import whokeyed.hil.verdict.Check;

/** How far a measurement moves between two runs of one processor. docs/testing/reports.md has the rules and their trial. */
final class MarginNoise {
    private static final Map<String, Double> US_PER_UNIT = Map.of("s", 1e6, "ms", 1e3, "us", 1.0);
    private static final Set<String> OTHER_TIMING = Set.of("median_ratio", "p99_ratio", "overruns");

    /** One late waking of the host does not move these. */
    private static final Set<String> MEDIANS = Set.of("median_over_floor", "floor_median");

    /** These follow the host's load, or what happened to be on its way when a port went, over their whole range. */
    private static final Set<String> BY_CHANCE = Set.of("p99_ratio", "overruns", "repeated_messages");

    private static final double ONE_BIT_DB = 6;

    /** The processor's thread may wake late, and then the bench's that hears it. */
    private static final int WAKINGS = 2;

    private MarginNoise() {}

    /** Told by its unit and name, since that is all that the first release's reports have. */
    static boolean isTiming(Check check) {
        return US_PER_UNIT.containsKey(check.unit()) || OTHER_TIMING.contains(check.name());
    }

    /**
     * A limit may follow the run, so the measurement and the margin must both have moved.
     *
     * @param hostLateUs the latest that a thread woke on the later run's host
     */
    static boolean shrank(Check before, Check now, double hostLateUs) {
        double lost = Math.min(
                now.atLeast() ? before.measured() - now.measured() : now.measured() - before.measured(),
                margin(before) - margin(now));
        Double unitUs = MEDIANS.contains(now.name()) ? null : US_PER_UNIT.get(now.unit());
        return lost > noise(before) + (unitUs == null ? 0 : WAKINGS * hostLateUs / unitUs);
    }

    private static double noise(Check check) {
        if (check.unit().equals("dB")) {
            return ONE_BIT_DB;
        }
        if (check.atLeast() || BY_CHANCE.contains(check.name())) {
            // A count with a lower limit shows that a fault was caused, and more of it is no better.
            return Double.POSITIVE_INFINITY;
        }
        double halfMargin = Math.abs(margin(check)) / 2;
        return isTiming(check)
                ? Math.max(halfMargin, check.limit() / 10)
                : Math.max(Math.min(halfMargin, check.measured()), check.limit() / 100);
    }

    private static double margin(Check check) {
        return check.atLeast() ? check.measured() - check.limit() : check.limit() - check.measured();
    }
}
