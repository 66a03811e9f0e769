package whokeyed.hil.verdict;

import java.util.Locale;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.observation.Timekeeping;
import whokeyed.hil.scenario.Scenario;

/**
 * Decides whether a check on timing can be judged, by how late the bench and its host were themselves.
 *
 * <p>Each check is set beside the like figure of the bench's. While that is small beside the limit, the check is
 * judged. Otherwise it is not, unless it is so far over its limit that the host cannot be the cause.
 */
final class Punctuality {
    /** The bench kept time if it took no more than one part in this many of a limit. */
    private static final double PARTS = 4;

    /** A host with time to spare delays two threads unequally, but not by this factor. */
    private static final double GROSS = 4;

    /** A host that is short of time starves a thread that works far more than one that sleeps. */
    private static final double GROSS_PER_PERCENT_LATE = 2;

    private static final long LATE_US = 1000;

    /** A host that is late so often has no core to spare, and keeps time for no check. */
    private static final double SATURATED_PERCENT = 10;

    /** A loop that is starved shows it in long steps. This is how many of its longest may add up to one stall. */
    private static final double STARVED_STEPS = 3;

    private static final double WORST = 100;

    private final Timekeeping bench;
    private final boolean emulated;
    private final boolean ownHardware;
    private final long stepUs;
    private final double longestStepMs;
    private final double gross;

    Punctuality(Scenario scenario, Observations seen) {
        Remote remote = seen.remote();
        bench = seen.timekeeping();
        emulated = !scenario.limits().timed();
        ownHardware = remote != null && remote.replyByteS() > 0;
        stepUs = seen.last().stepUs();
        longestStepMs = given(seen.last().compute().max() / 1e3, Double.POSITIVE_INFINITY);
        gross = GROSS + GROSS_PER_PERCENT_LATE * percentLate(LATE_US);
    }

    /** The limit that a scenario gives or, if that is NaN, the usual one. */
    static double given(double limit, double usual) {
        return Double.isNaN(limit) ? usual : limit;
    }

    /** Whether the processor is at the far end of a serial line, and so out of this host's reach. */
    boolean hasOwnHardware() {
        return ownHardware;
    }

    /**
     * For a check on a percentile of a delay from a message to its answer. The bench is read further out in its tail,
     * since a delay can be struck at each of several threads.
     *
     * @param usualUs the delay that the default limit allows
     * @param unitUs the delay that one unit of the check stands for
     */
    Check ofDelay(Check check, double percent, double usualUs, double unitUs) {
        double further = WORST - (WORST - percent) / PARTS;
        double sendUs = (double) bench.sendsUs().getValueAtPercentile(further);
        double wakeUs = (double) bench.wakesUs().getValueAtPercentile(further);
        String who = sendUs > wakeUs ? "the bench sent " : "the host woke a sleeping thread ";
        double lateUs = Math.max(sendUs, wakeUs);
        return weigh(check, lateUs / unitUs, usualUs / unitUs, gross * lateUs / unitUs, who + late(lateUs, further));
    }

    /** For the loop's longest stall, in milliseconds. The sender is no witness: a stalled reader can hold it up. */
    Check ofStall(Check check, double usualMs) {
        double lateUs = (double) bench.wakesUs().getMaxValue();
        double explainedMs = Math.min(gross * lateUs / 1e3, 2 * GROSS * lateUs / 1e3 + STARVED_STEPS * longestStepMs);
        return ofLoop(
                check, lateUs / 1e3, usualMs, explainedMs, "the host woke a sleeping thread " + late(lateUs, WORST));
    }

    /** For the percentage of steps that began a period late. */
    Check ofOverruns(Check check, double usualPercent) {
        double percent = percentLate(stepUs);
        String what = String.format(
                Locale.ROOT, "the host woke a sleeping thread over a step late %.1f%% of the time", percent);
        return ofLoop(check, percent, usualPercent, gross * percent, what);
    }

    /** For the p99.9 of the step's compute time, in microseconds. */
    Check ofCompute(Check check, double usualUs) {
        double lateUs = (double) bench.wakesUs().getValueAtPercentile(99.9);
        return ofLoop(check, lateUs, usualUs, gross * lateUs, "the host woke a sleeping thread " + late(lateUs, 99.9));
    }

    /** For a check that no lateness of the host's excuses. */
    Check regardless(Check check) {
        return check.unless(emulated ? "the processor was emulated" : null);
    }

    private Check ofLoop(Check check, double own, double usual, double explained, String what) {
        return ownHardware ? regardless(check) : weigh(check, own, usual, explained, what);
    }

    private double percentLate(long us) {
        return 100 - bench.wakesUs().getPercentileAtOrBelowValue(us - 1);
    }

    /** The bench's own figure, the limit that it is set beside, and the most that it explains are in the check's unit. */
    private Check weigh(Check check, double own, double usual, double explained, String what) {
        if (emulated || Double.isNaN(check.measured())) {
            return regardless(check);
        }
        if (bench.wakesUs().getTotalCount() == 0) {
            return check.unless("the bench did not measure its own timing");
        }
        boolean small = own <= usual / PARTS;
        if (small && percentLate(LATE_US) < SATURATED_PERCENT) {
            return check;
        }
        String why = small ? "the host had no core to spare, and " + what : what;
        return check.measured() > check.limit() + explained
                ? check.because(check.cause() + ", by far more than the bench explains: " + why)
                : check.unless(why);
    }

    private static String late(double us, double percent) {
        return percent == WORST
                ? String.format(Locale.ROOT, "up to %.1f ms late", us / 1e3)
                : String.format(Locale.ROOT, "%.1f ms late or more, one time in %.0f", us / 1e3, 100 / (100 - percent));
    }
}
