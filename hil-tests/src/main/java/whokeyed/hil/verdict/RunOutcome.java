package whokeyed.hil.verdict;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.ReportedHealth;

/** How a run ended. */
public sealed interface RunOutcome {
    /** One of pass, fail and error. */
    String verdict();

    /** Why it did not pass, a line for each reason. */
    List<String> causes();

    /** The run did not reach its end. */
    record Aborted(String cause) implements RunOutcome {
        @Override
        public String verdict() {
            return "error";
        }

        @Override
        public List<String> causes() {
            return List.of(cause);
        }
    }

    /**
     * The run was measured.
     *
     * @param callsAgreeing null when calls were not held to the reference
     * @param callsNotCompared why not, where there were calls to judge
     * @param status the processor's last
     * @param keyDownToName over the calls that have such a delay, as is {@code keyUpToCall}
     * @param benchLateness how long after they were due the bench sent its messages
     * @param hostLateness how late a thread of the bench woke that slept on the step's period
     * @param timingNotJudged why some or all of the checks on timing are not judged, or null
     */
    record Judged(
            List<Check> checks,
            LevelResults levels,
            List<CallResult> calls,
            @Nullable Long callsAgreeing,
            @Nullable String callsNotCompared,
            long allocatedBytes,
            ProcessorStatus status,
            List<ReportedHealth> health,
            Latency keyDownToName,
            Latency keyUpToCall,
            Latency benchLateness,
            Latency hostLateness,
            @Nullable String timingNotJudged)
            implements RunOutcome {
        /** One with no health events, and no delays but those of its levels. */
        public Judged(
                List<Check> checks,
                LevelResults levels,
                List<CallResult> calls,
                @Nullable Long callsAgreeing,
                @Nullable String callsNotCompared,
                long allocatedBytes,
                ProcessorStatus status) {
            this(
                    checks,
                    levels,
                    calls,
                    callsAgreeing,
                    callsNotCompared,
                    allocatedBytes,
                    status,
                    List.of(),
                    Latency.NONE,
                    Latency.NONE,
                    Latency.NONE,
                    Latency.NONE,
                    null);
        }

        static Judged of(
                List<Check> checks,
                LevelResults levels,
                List<CallResult> calls,
                @Nullable Long callsAgreeing,
                @Nullable String callsNotCompared,
                long allocatedBytes,
                Observations seen) {
            return new Judged(
                    checks,
                    levels,
                    calls,
                    callsAgreeing,
                    callsNotCompared,
                    allocatedBytes,
                    seen.last(),
                    seen.health(),
                    WatchDelays.summary(calls, CallResult::keyDownToNameS),
                    WatchDelays.summary(calls, CallResult::keyUpToCallS),
                    Latency.of(seen.timekeeping().sendsUs()),
                    Latency.of(seen.timekeeping().wakesUs()),
                    TimingChecks.notJudged(checks));
        }

        /** The same run, with these checks after its own. */
        public Judged withChecks(List<Check> more) {
            return new Judged(
                    Stream.concat(checks.stream(), more.stream()).toList(),
                    levels,
                    calls,
                    callsAgreeing,
                    callsNotCompared,
                    allocatedBytes,
                    status,
                    health,
                    keyDownToName,
                    keyUpToCall,
                    benchLateness,
                    hostLateness,
                    timingNotJudged);
        }

        @Override
        public String verdict() {
            return causes().isEmpty() ? "pass" : "fail";
        }

        @Override
        public List<String> causes() {
            return checks.stream().filter(Check::failed).map(Check::failure).toList();
        }

        /** Null where a fault destroyed the recording or the output. */
        public @Nullable Boolean replayIdentical() {
            return checks.stream()
                    .filter(check -> check.name().equals(Replay.IDENTICAL))
                    .map(check -> check.passed()
                            && checks.stream()
                                    .allMatch(other ->
                                            other.passed() || !other.name().equals(Replay.IDENTICAL_ON_HOST)))
                    .findFirst()
                    .orElse(null);
        }

        /** How many calls the processor reported. */
        public long callsReported() {
            return calls.stream().filter(call -> call.device() != null).count();
        }

        public long callsRight() {
            return calls.stream().filter(CallResult::isRight).count();
        }
    }
}
