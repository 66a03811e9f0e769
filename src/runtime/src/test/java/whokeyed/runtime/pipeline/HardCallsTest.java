package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

class HardCallsTest {
    private final SplittableRandom random = new SplittableRandom(15);
    private final Log log = new Log();

    private double[] noisy(int count, double centre) {
        return random.doubles(count)
                .map(unused -> random.nextGaussian(centre, 3))
                .toArray();
    }

    private void scan(double time, double... bearings) {
        for (int i = 0; i < bearings.length; i++) {
            log.radar(time, i + 1, 3, bearings[i]);
        }
    }

    @Test
    void aLongCallDoesNotBecomeFalselyCertain() {
        for (int second = 0; second < 600; second += 2) {
            scan(second, 100, 102);
            log.bearings(second, noisy(10, 100));
        }
        JsonNode call = log.withUsualFinder()
                .set(Setting.DF_SITE_SIGMA, 2)
                .replay()
                .events("call")
                .get(0);
        assertThat(call.get("bearings").asInt()).isEqualTo(3000);
        assertThat(call.get("probability").asDouble()).isCloseTo(1 / (1 + Math.exp(-0.5)), within(0.03));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFewOutliersAnywhereDoNotSwingTheAnswer(int batch) {
        for (int first = 0; first < 18; first++) {
            scan(10 * first, 0, 12, 80);
            double[] bearings = noisy(20, 0);
            for (int i = first; i < first + 3; i++) {
                bearings[i] = random.nextGaussian(80, 3);
            }
            log.bearings(10 * first, bearings);
        }
        List<JsonNode> calls = log.set(Setting.BATCH, batch).replay().events("call");
        assertThat(calls)
                .hasSize(18)
                .allMatch(call -> call.get("target").asText().equals("radar:1")
                        && call.get("bearings").asInt() == 20);
    }

    @ParameterizedTest
    @CsvSource({"15, true", "40, true", "180, true", "40, false", "180, false"})
    void oneCallerFollowingAnotherWithoutAGapGivesTwoCalls(double apart, boolean given) {
        if (given) {
            log.withUsualFinder();
        }
        scan(0, 355, 355 + apart);
        Log.Result result = log.bearings(1, noisy(50, 355))
                .bearings(11, noisy(15, 355 + apart))
                .replay();
        assertThat(result.callers()).containsExactly("radar:1", "radar:2");
        assertThat(result.events("call").get(1).get("start").asDouble() - Log.EPOCH)
                .isCloseTo(11, within(0.21));
    }

    @Test
    void aNearCallerWhoseBearingSwingsIsOneCall() {
        for (int tick = 0; tick < 150; tick++) {
            double east = 5 * (tick / 5.0 - 20);
            double bearing = Math.toDegrees(Math.atan2(east, 40));
            if (tick % 12 == 0) {
                log.radar(tick / 5.0, 1, Math.hypot(east, 40) / 1852, bearing).radar(tick / 5.0, 2, 2, 0);
            }
            if (tick >= 75 && tick < 125) {
                log.bearings(tick / 5.0, noisy(1, bearing));
            }
        }
        assertThat(log.replay().callers()).containsExactly("radar:1");
    }

    @Test
    void aMountingOffsetThatLeavesEveryCallerOutsideTheGateIsStillFound() {
        double[] vessels = {10, 95, 170, 290};
        for (int call = 0; call < 20; call++) {
            scan(5 * call, vessels);
            log.bearings(5 * call, noisy(15, vessels[call % 4] + 27));
        }
        List<JsonNode> offsets = log.replay().events("df_offset");
        assertThat(offsets.get(offsets.size() - 1).get("offset_deg").asDouble()).isCloseTo(27, within(0.6));
    }

    @Test
    void aCallerFirstTrackedOrCorrectedInMidCallIsStillNamed() {
        log.radar(0, 1, 3, 200).bearings(0, noisy(40, 90));
        log.radar(8, 2, 3, 90).bearings(8, noisy(2, 90));
        log.radar(20, 1, 3, 200).bearings(20, noisy(10, 300));
        log.radar(22, 1, 3, 300).bearings(22, noisy(2, 300));
        assertThat(log.replay().callers()).containsExactly("radar:2", "radar:1");
    }

    @Test
    void aGivenOffsetThatIsWrongIsUsedAndTheRightOneIsTold() {
        double[] vessels = random.doubles(12, 0, 360).toArray();
        for (int call = 0; call < 60; call++) {
            scan(5 * call, vessels);
            log.bearings(5 * call, noisy(15, call % 7 == 0 ? random.nextDouble(300) : vessels[call % 12] - 7.5));
        }
        Log.Result before = log.withUsualFinder().replay();
        Log.Result after = log.set(Setting.DF_OFFSET, -7.5).replay();
        for (Log.Result result : List.of(before, after)) {
            List<JsonNode> offsets = result.events("df_offset");
            assertThat(offsets.get(offsets.size() - 1).get("offset_deg").asDouble())
                    .isCloseTo(-7.5, within(0.4));
        }
        assertThat(before.callers()).filteredOn("null"::equals).hasSizeGreaterThan(30);
        assertThat(after.callers()).filteredOn("null"::equals).hasSizeLessThan(12);
    }
}
