package whokeyed.hil.telemetry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.ProcessorStatus;

/** Takes a board's past out of its counters. */
public final class Baseline {
    private static final String STALL = "longest_stall_us";

    /** Percentiles cannot be subtracted, so they stand only if at most one step in this many came before the run. */
    private static final int PAST_ONE_IN = 4;

    private Baseline() {}

    /** The same statuses, with each counter as its growth since the first of them. */
    public static List<ProcessorStatus> growth(List<ProcessorStatus> statuses) {
        ProcessorStatus first = statuses.get(0);
        ProcessorStatus before = first;
        long stallUs = 0;
        List<ProcessorStatus> grown = new ArrayList<>();
        for (ProcessorStatus status : statuses) {
            Map<String, Long> counters = new LinkedHashMap<>();
            status.counters().forEach((name, value) -> counters.put(name, value - count(first, name)));
            stallUs = Math.max(stallUs, stallUs(before, status));
            counters.replace(STALL, stallUs);
            grown.add(new ProcessorStatus(
                    status.version(),
                    status.step(),
                    status.stepUs(),
                    status.epoch(),
                    status.allocatedBytes(),
                    counters,
                    status.idle(),
                    first.step() <= status.step() / PAST_ONE_IN ? status.compute() : ComputeTime.UNKNOWN));
            before = status;
        }
        return grown;
    }

    /** An old record hides a shorter stall, but none outlasts the steps that were skipped. */
    private static long stallUs(ProcessorStatus before, ProcessorStatus after) {
        long longestUs = count(after, STALL);
        long skipped = after.step() - before.step() - (count(after, "steps") - count(before, "steps"));
        return longestUs > count(before, STALL) ? longestUs : Math.min(longestUs, (skipped + 1) * after.stepUs());
    }

    private static long count(ProcessorStatus status, String name) {
        return status.counters().getOrDefault(name, 0L);
    }
}
