package whokeyed.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;

/** A load that the pipeline refused would be timed as very fast. */
class LoadsTest {
    @Test
    void steadyTrafficIsAllTakenAndLoopsWithoutAGap() {
        StepBenchmark load = new StepBenchmark();
        load.channels = 2;
        load.rateHz = 10_000;
        load.targets = 16;
        load.bearings = 100;
        load.start();
        int cycles = Fleet.LAP / Traffic.CYCLE + 1;
        for (int i = 0; i < cycles; i++) {
            load.steps();
        }
        Counters counters = load.pipeline.counters();
        assertThat(counters.get(Counter.SAMPLES)).isEqualTo(2L * 10 * Traffic.CYCLE * cycles);
        assertThat(counters.get(Counter.CALLS)).isEqualTo(cycles);
        assertThat(counters.get(Counter.BEARINGS)).isGreaterThan(300L * cycles);
        assertNone(counters, Counter.BAD_FRAMES, Counter.GAPS, Counter.COUNTER_RESTARTS, Counter.SATURATIONS);
    }

    @Test
    void theCoastsCallsAreAllTakenAndEnded() {
        CoastBenchmark load = new CoastBenchmark();
        load.finders = 3;
        load.calls = 4;
        load.targets = 16;
        load.start();
        load.steps();
        Counters counters = load.pipeline.counters();
        assertThat(counters.get(Counter.CALLS)).isEqualTo(4);
        assertThat(counters.get(Counter.BEARINGS)).isBetween(3L * 4 * 30, 3L * 4 * 31);
        assertNone(
                counters, Counter.BAD_FRAMES, Counter.BEARINGS_UNUSED, Counter.BEARINGS_DROPPED, Counter.SATURATIONS);
    }

    @Test
    void theWorstStepEndsACallAndTakesTwoPortsOfReportsWithEverySlotFull() {
        WorstStepBenchmark load = new WorstStepBenchmark();
        load.reports = true;
        load.callEnds = true;
        load.flood = Flood.NEW_TARGETS;
        load.start();
        load.leadUp();
        Counters counters = load.pipeline.counters();
        long frames = counters.get(Counter.FRAMES);
        assertNone(counters, Counter.CALLS, Counter.TARGETS_DROPPED);

        load.step();

        long flooded = Flood.BYTES_PER_STEP / "$RATTM,1000,99,1\n".length();
        assertThat(counters.get(Counter.CALLS)).isOne();
        assertThat(counters.get(Counter.TARGETS_DROPPED)).isEqualTo(flooded);
        assertThat(counters.get(Counter.FRAMES) - frames - flooded).isGreaterThan(150);
        assertNone(counters, Counter.BAD_FRAMES);
    }

    @Test
    void theLogGivesAsManyCallsWhenItIsPlayedAgain() throws IOException {
        ReplayBenchmark load = new ReplayBenchmark();
        load.lines();
        long calls = load.replay.counters().get(Counter.CALLS);
        load.lines();
        Counters counters = load.replay.counters();
        assertThat(counters.get(Counter.FRAMES)).isEqualTo(2L * ReplayBenchmark.LINES);
        assertThat(calls).isGreaterThan(150);
        assertThat(counters.get(Counter.CALLS)).isBetween(2 * calls, 2 * calls + 1);
        assertNone(counters, Counter.BAD_FRAMES);
    }

    private static void assertNone(Counters counters, Counter... kinds) {
        assertThat(kinds).allMatch(kind -> counters.get(kind) == 0);
    }
}
