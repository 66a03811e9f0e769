package whokeyed.hil.verdict;

import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.ProcessorStatus;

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
     */
    record Judged(
            List<Check> checks,
            LevelResults levels,
            List<CallResult> calls,
            @Nullable Long callsAgreeing,
            @Nullable String callsNotCompared,
            long allocatedBytes,
            ProcessorStatus status)
            implements RunOutcome {
        @Override
        public String verdict() {
            return causes().isEmpty() ? "pass" : "fail";
        }

        @Override
        public List<String> causes() {
            return checks.stream()
                    .filter(check -> !check.passed())
                    .map(Check::failure)
                    .toList();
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
