package whokeyed.hil.scenario;

/**
 * What a run must meet. docs/testing/checks.md says how each is measured. A limit on timing is NaN unless the scenario
 * gives it, and is then derived from the step's period and the sensors.
 */
public record Limits(
        double snrDb,
        double worstError,
        double errorRatio,
        double modelError,
        double probabilityError,
        double nearTie,
        double observerOdds,
        int wrongCalls,
        int samplesLost,
        int messagesLost,
        int faults,
        int allocatedBytes,
        int faultAllocatedBytes,
        double recoveryS,
        double medianOverFloorMs,
        double worstLatencyMs,
        double stallMs,
        Promptness promptness,
        Pace pace,
        double startTimeoutS,
        double silenceTimeoutS,
        boolean timed) {
    /** A JVM under qemu-user is 5 to 8 times slower. */
    private static final int EMULATION_SLOWDOWN = 8;

    /** The further limits on timing that every run has. */
    public record Promptness(
            double tailOverFloorMs,
            double floorMedianMs,
            double floorTailMs,
            double overrunsPercent,
            double keyDownToNameS,
            double keyUpToCallS) {}

    /** The limits that only a quiet machine can meet. Each is NaN, and not checked, unless the scenario gives it. */
    public record Pace(double medianRatio, double p99Ratio, double computeP999Us) {
        public boolean isChecked() {
            return !Double.isNaN(medianRatio) || !Double.isNaN(p99Ratio) || !Double.isNaN(computeP999Us);
        }
    }

    static Limits read(Section limits) {
        return new Limits(
                limits.number("snr_db", 110, 0, 300),
                limits.number("worst_error", 0x1p-17, 0, 1),
                limits.number("error_ratio", 1.1, 0, 1000),
                limits.number("model_error", 3, 0, 1000),
                limits.number("probability_error", 0.001, 0, 1),
                limits.number("near_tie", 0.01, 0, 1),
                limits.number("observer_odds", 3, 1, 1000),
                limits.whole("wrong_calls", 0, 0, Integer.MAX_VALUE),
                limits.whole("samples_lost", 0, 0, Integer.MAX_VALUE),
                limits.whole("messages_lost", 0, 0, Integer.MAX_VALUE),
                limits.whole("faults", 0, 0, Integer.MAX_VALUE),
                limits.whole("allocated_bytes", 0, 0, Integer.MAX_VALUE),
                limits.whole("fault_allocated_bytes", 65_536, 0, Integer.MAX_VALUE),
                limits.number("recovery_s", 1, 0, 600),
                limits.number("median_over_floor_ms", Double.NaN, 0, 60_000),
                limits.number("worst_latency_ms", Double.NaN, 0, 60_000),
                limits.number("stall_ms", Double.NaN, 0, 60_000),
                new Promptness(
                        limits.number("tail_over_floor_ms", Double.NaN, 0, 60_000),
                        limits.number("floor_median_ms", Double.NaN, 0, 60_000),
                        limits.number("floor_tail_ms", Double.NaN, 0, 60_000),
                        limits.number("overruns_percent", Double.NaN, 0, 100),
                        limits.number("key_down_to_name_s", Double.NaN, 0, 3600),
                        limits.number("key_up_to_call_s", Double.NaN, 0, 3600)),
                new Pace(
                        limits.number("median_ratio", Double.NaN, 0, 1000),
                        limits.number("p99_ratio", Double.NaN, 0, 1000),
                        limits.number("compute_p999_us", Double.NaN, 0, 60_000_000)),
                limits.number("start_timeout_s", 20, 0.1, 600),
                limits.number("silence_timeout_s", 5, 0.5, 600),
                true);
    }

    /** An emulator's timing says nothing of a board's, so latency is not judged and every wait is longer. */
    Limits emulated() {
        return new Limits(
                snrDb,
                worstError,
                errorRatio,
                modelError,
                probabilityError,
                nearTie,
                observerOdds,
                wrongCalls,
                samplesLost,
                messagesLost,
                faults,
                allocatedBytes,
                faultAllocatedBytes,
                recoveryS,
                medianOverFloorMs,
                worstLatencyMs,
                stallMs,
                promptness,
                pace,
                startTimeoutS * EMULATION_SLOWDOWN,
                silenceTimeoutS * EMULATION_SLOWDOWN,
                false);
    }
}
