package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.observation.Observations.Receipt;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.runtime.settings.Setting;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Transmission;

/** Starts from what a flawless processor would send, and spoils one thing at a time. */
class JudgeTest {
    private static final Scenario SMOKE = Scenarios.load("smoke");

    private final StandIn processor = new StandIn(SMOKE).hears(delivery -> true, 0.001);
    private final List<Receipt> receipts = processor.receipts;
    private final List<Posteriors> posteriors = processor.posteriors;
    private final List<Posteriors> smoothed = processor.smoothed;
    private final List<Attribution> calls = processor.calls;
    private final Map<String, Long> counters = processor.counters;

    JudgeTest() {
        counters.putAll(Map.of("bad_frames", 0L, "saturations", 0L, "dropped_output", 0L, "longest_stall_us", 0L));
        processor.transcript = new PrintedOutput("one\ntwo\n", List.of(), "one\ntwo\n", 0);
        Observations seen = processor.observations();
        ReferenceRun reference = ReferenceRun.of(SMOKE, ReceiptMatcher.match(SMOKE, seen), seen);
        calls.addAll(reference.calls());
        for (Delivery delivery : processor.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                posteriors.add(block(reference.posteriors(), levels, delivery.dueS() + 0.001));
                smoothed.add(block(reference.smoothed(), levels, delivery.dueS() + 0.02));
            }
        }
    }

    private static Posteriors block(SampleTrace trace, SensorReading.Levels levels, double arrivalS) {
        double[] block = IntStream.range(0, levels.samples().length)
                .mapToDouble(i -> trace.at(levels.counter() + i))
                .toArray();
        return new Posteriors(0, levels.counter(), block, arrivalS);
    }

    private List<String> failures() {
        return StandIn.failures(processor.judged().checks());
    }

    @Test
    void aFlawlessProcessorPassesAndIsTimedFromWhenEachFrameWasDue() {
        RunOutcome.Judged outcome = processor.judged();
        assertThat(outcome.causes()).isEmpty();
        assertThat(outcome.callsRight()).isEqualTo(3);
        assertThat(outcome.levels().latency().p50()).isCloseTo(1000, within(1.0));
    }

    @Test
    void oneBadPosteriorFailsAlthoughTheSnrHidesIt() {
        posteriors.get(9).probabilities()[0] += 1e-5;
        assertThat(failures()).containsExactly("posterior_worst_error");
    }

    @Test
    void aSmallErrorOnEverySampleFailsTheSnr() {
        for (Posteriors block : posteriors) {
            Arrays.setAll(block.probabilities(), i -> block.probabilities()[i] + 5e-6);
        }
        assertThat(failures()).containsExactly("posterior_snr");
    }

    @Test
    void aProcessorThatSendsNoPosteriorsPassesNothingByDefault() {
        posteriors.clear();
        assertThat(failures())
                .containsExactly(
                        "posterior_snr", "posterior_worst_error", "samples_lost", "median_over_floor", "worst_latency");
    }

    @Test
    void filteredPosteriorsPassedOffAsSmoothedFail() {
        smoothed.clear();
        smoothed.addAll(posteriors);
        assertThat(failures()).containsExactly("smoothed_snr", "smoothed_worst_error");
    }

    @Test
    void aSmootherThatKeepsItsLastSamplesFails() {
        smoothed.remove(smoothed.size() - 1);
        assertThat(failures()).containsExactly("smoothed_lost");
    }

    @Test
    void aLostHeadingIsALostMessage() {
        receipts.remove(receipts.stream()
                .filter(receipt -> receipt.port() == 3)
                .reduce((a, b) -> b)
                .orElseThrow());
        assertThat(failures()).containsExactly("messages_lost");
    }

    @Test
    void anotherTargetDisagreesWithTheReferenceAndTheTruth() {
        Attribution call = calls.get(0);
        calls.set(0, new Attribution(call.startS(), call.endS(), "radar:99", Map.of("radar:99", 0.9)));
        assertThat(failures()).containsExactly("calls_disagreeing", "probability_error", "wrong_calls");
    }

    @Test
    void aProbabilityOffByTwoThousandthsFails() {
        Attribution call = calls.get(0);
        Map<String, Double> off = Map.of(call.target(), call.probability() - 0.002);
        calls.set(0, new Attribution(call.startS(), call.endS(), call.target(), off));
        assertThat(failures()).containsExactly("probability_error");
    }

    @Test
    void theReferenceLearnsWhatABoardLearns() {
        processor.remote = new Remote(0, false, false, Set.of());
        assertThat(failures()).doesNotContain("probability_error");
        processor.remote = new Remote(0, false, false, Set.of(Setting.DF_OFFSET));
        assertThat(failures()).contains("probability_error");
    }

    @Test
    void aBoardThatResumedAStateIsHeldToTheReferencesPosteriorsButNotItsCalls() {
        processor.remote = new Remote(0, false, true, Set.of());
        assertThat(processor.judged().callsAgreeing()).isNull();
        assertThat(processor.judged().checks())
                .extracting(Check::name)
                .contains("posterior_snr", "wrong_calls")
                .doesNotContain("calls_disagreeing", "probability_error");
    }

    @Test
    void aMissedCallFails() {
        calls.remove(1);
        assertThat(failures()).containsExactly("calls_disagreeing", "wrong_calls");
    }

    @Test
    void aCallReportedTwiceFails() {
        calls.add(1, calls.get(0));
        assertThat(failures()).containsExactly("calls_disagreeing", "wrong_calls");
    }

    @Test
    void aCallMissingFromStandardOutputFails() {
        processor.printed = calls.subList(0, 2);
        assertThat(failures()).containsExactly("calls_misprinted");
    }

    @Test
    void aReplayThatDiffersByOneByteFails() {
        processor.transcript = new PrintedOutput("one\ntwo\n", List.of(), "one\ntwo", 0);
        assertThat(failures()).containsExactly("replay_differs");
        assertThat(processor.judged().replayIdentical()).isFalse();
    }

    @Test
    void aReplayThatDiffersOnTheHostAloneFails() {
        processor.transcript =
                new PrintedOutput("one", List.of(), "one", 0, new PrintedOutput("one", List.of(), "owe", 0));
        assertThat(failures()).containsExactly("host_replay_differs");
        assertThat(processor.judged().replayIdentical()).isFalse();
    }

    @Test
    void emulatedLatencyIsMeasuredButNotJudged() {
        posteriors.replaceAll(block -> new Posteriors(0, block.counter(), block.probabilities(), block.arrivalS() + 2));
        RunOutcome.Judged judged = Judge.judge(SMOKE.emulated(), processor.observations());
        assertThat(judged.causes()).isEmpty();
        assertThat(judged.levels().latency().p50()).isGreaterThan(1e6);
        assertThat(judged.timingNotJudged()).contains("emulated");
        assertThat(judged.checks())
                .filteredOn(check -> !check.passed())
                .map(Check::name)
                .contains("median_over_floor", "worst_latency", "stall", "overruns", "key_up_to_call");
    }

    @Test
    void slowPosteriorsFailAgainstTheFloor() {
        posteriors.replaceAll(
                block -> new Posteriors(0, block.counter(), block.probabilities(), block.arrivalS() + 0.005));
        assertThat(failures()).containsExactly("median_over_floor", "tail_over_floor");
    }

    @Test
    void theWatchsDelaysRunFromTheKeyAndNotFromWhatTheProcessorMadeOfIt() {
        RunOutcome.Judged outcome = processor.judged();
        for (int i = 0; i < calls.size(); i++) {
            Transmission keyed = SMOKE.world().transmissions().get(i);
            assertThat(outcome.calls().get(i).keyDownToNameS())
                    .isCloseTo(calls.get(i).startS() + 0.25 - keyed.startS(), within(1e-9));
            assertThat(outcome.calls().get(i).keyUpToCallS())
                    .isCloseTo(calls.get(i).endS() + 0.05 - keyed.endS(), within(1e-9));
        }
        assertThat(outcome.keyDownToName().count()).isEqualTo(3);
        assertThat(outcome.keyUpToCall().p50()).isCloseTo(50_000, within(5000.0));
    }

    @Test
    void callersWhoAreNamedOnlyWhenTheyHaveFinishedFail() {
        processor.namedAfterS = call -> call.endS() - call.startS();
        assertThat(failures()).containsExactly("key_down_to_name");
    }

    @Test
    void oneCallThatIsToldLateFails() {
        processor.toldAfterS = call -> call.equals(calls.get(1)) ? 0.3 : 0.05;
        assertThat(failures()).containsExactly("key_up_to_call");
    }

    @Test
    void aWrongNameIsNoNameAndHasNoExcuse() {
        Attribution call = calls.get(0);
        calls.set(0, new Attribution(call.startS(), call.endS(), "radar:99", Map.of("radar:99", 0.9)));
        CallResult result = processor.judged().calls().get(0);
        assertThat(result.keyDownToNameS()).isNaN();
        assertThat(result.excused()).isNull();
    }

    @Test
    void aCountedFaultFailsAndSoDoesACounterThatIsMissing() {
        counters.put("saturations", 1L);
        counters.remove("longest_stall_us");
        assertThat(failures()).containsExactly("faults", "stall");
    }

    @Test
    void aNearTieExcusesOnlyTheAnswersThatTie() {
        Map<String, Double> odds = Map.of("radar:1", 0.452, "radar:2", 0.448, "radar:3", 0.1);
        Attribution reference = new Attribution(0, 1, "radar:1", odds);
        CallResult second = new CallResult(0, 1, new Attribution(0, 1, "radar:2", odds), reference, null, null);
        CallResult third = new CallResult(0, 1, new Attribution(0, 1, "radar:3", odds), reference, null, null);
        assertThat(second.agrees(0.01)).isTrue();
        assertThat(second.agrees(0.001)).isFalse();
        assertThat(third.agrees(0.01)).isFalse();
    }
}
