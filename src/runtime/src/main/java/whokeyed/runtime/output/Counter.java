package whokeyed.runtime.output;

import java.util.Locale;

/** What is counted. docs/reference/events.md says what each means. */
public enum Counter {
    STEPS,
    OVERRUNS,
    LONGEST_STALL_US,
    BYTES,
    FRAMES,
    BAD_FRAMES,
    SAMPLES,
    GAPS,
    SAMPLES_LOST,
    COUNTER_RESTARTS,
    CLOCK_DRIFTS,
    BEARINGS,
    BEARINGS_UNUSED,
    BEARINGS_DROPPED,
    TARGETS_DROPPED,
    CALLS,
    SILENCES,
    FLOODS,
    PORT_LOSSES,
    CLOCK_JUMPS,
    SATURATIONS,
    DROPPED_OUTPUT,
    DROPPED_DATAGRAMS;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** The name in output. */
    public String key() {
        return key;
    }
}
