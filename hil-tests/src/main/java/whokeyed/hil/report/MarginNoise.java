package whokeyed.hil.report;

import java.util.Set;
import whokeyed.hil.verdict.Check;

/** How far a measurement moves between two runs of one processor. docs/testing/reports.md has the rules and their test. */
final class MarginNoise {
    private static final Set<String> TIME_UNITS = Set.of("s", "ms", "us");
    private static final Set<String> TIME_RATIOS = Set.of("median_ratio", "p99_ratio");

    /** It counts what happened to be on its way when a port went. */
    private static final String BY_CHANCE = "repeated_messages";

    private static final double ONE_BIT_DB = 6;

    private MarginNoise() {}

    /** Told by its unit, since that is all that the first release's reports have. */
    static boolean isTiming(Check check) {
        return TIME_UNITS.contains(check.unit()) || TIME_RATIOS.contains(check.name());
    }

    /** A limit may follow the run's own floor, so the measurement and the margin must both have moved. */
    static boolean shrank(Check before, Check now) {
        double lost = Math.min(
                now.atLeast() ? before.measured() - now.measured() : now.measured() - before.measured(),
                margin(before) - margin(now));
        return lost > noise(before);
    }

    private static double noise(Check check) {
        if (check.unit().equals("dB")) {
            return ONE_BIT_DB;
        }
        if (check.atLeast() || check.name().equals(BY_CHANCE)) {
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
