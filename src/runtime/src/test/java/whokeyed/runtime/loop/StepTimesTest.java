package whokeyed.runtime.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StepTimesTest {
    @Test
    void aPercentileIsNeverTooLowAndAtMostAThirtySecondTooHigh() {
        SplittableRandom random = new SplittableRandom(3);
        long[] ns = new long[10_000];
        Arrays.setAll(ns, i -> random.nextLong(1L << random.nextInt(40)));
        StepTimes times = new StepTimes();
        Arrays.stream(ns).forEach(times::record);
        Arrays.sort(ns);
        for (int perMille = 1; perMille <= 1000; perMille++) {
            long exact = ns[10 * perMille - 1];
            assertThat(times.withinNs(perMille)).isBetween(exact, exact + exact / 32);
        }
    }

    @Test
    void noStepsAndTheLongestStepAreBothHeld() {
        StepTimes times = new StepTimes();
        assertThat(times.withinNs(500)).isZero();
        times.record(Long.MAX_VALUE);
        assertThat(times.withinNs(500)).isEqualTo(Long.MAX_VALUE);
    }
}
