package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;

/** What is learned of a finder among vessels at rest. How often that makes the answer right is for the sweeps. */
class FinderLearningTest {
    private static final double[] ALL_ROUND = {5, 41, 88, 130, 163, 215, 252, 290, 331};

    private final SplittableRandom random = new SplittableRandom(21);
    private final Log log = new Log().set(Setting.CHANNELS, 1).set(Setting.MAX_TARGETS, 16);
    private final List<String> callers = new ArrayList<>();
    private double[] vessels = ALL_ROUND;
    private double radarSigma = 0.7;

    private void call(String caller, double[] bearings) {
        double time = 5.0 * callers.size();
        for (int v = 0; v < vessels.length; v++) {
            log.radar(time, v, 3, random.nextGaussian(vessels[v], radarSigma));
        }
        log.bearings(
                time,
                Arrays.stream(bearings).map(degrees -> (degrees + 720) % 360).toArray());
        callers.add(caller);
    }

    private void traffic(int calls, FinderKind finder, double offset) {
        for (int i = 0; i < calls; i++) {
            int v = random.nextInt(vessels.length);
            call("radar:" + v, finder.call(vessels[v] + offset, 15, random));
        }
    }

    private static JsonNode last(Log.Result result) {
        List<JsonNode> events = result.events("finder");
        return events.get(events.size() - 1);
    }

    private static double largestDeviation(JsonNode finder) {
        return finder.get("deviation_deg")
                .valueStream()
                .mapToDouble(d -> Math.abs(d.asDouble()))
                .max()
                .orElseThrow();
    }

    private long wrongFrom(int first, Log.Result result) {
        List<String> named = result.callers();
        assertThat(named).hasSameSizeAs(callers);
        return IntStream.range(first, named.size())
                .filter(i -> !named.get(i).equals(callers.get(i)))
                .count();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-7.5, 27, 100, 179.5})
    void anOffsetOfAnySizeIsFoundAndTakenOff(double offset) {
        traffic(60, FinderKind.PLAIN, offset);
        Log.Result result = log.replay();
        assertThat(Math.IEEEremainder(last(result).get("offset_deg").asDouble() - offset, 360))
                .isCloseTo(0, within(0.7));
        assertThat(wrongFrom(20, result)).isZero();
        JsonNode call = result.events("call").get(59);
        double truth = vessels[Integer.parseInt(callers.get(59).substring(6))];
        assertThat(call.get("bearing_deg").asDouble())
                .isCloseTo(truth, within(3 * call.get("bearing_sigma_deg").asDouble()));
        assertThat(result.events("df_offset")).isNotEmpty();
        assertThat(result.count(Counter.SATURATIONS)).isZero();
    }

    @Test
    void theDeviationCurveLiesWithinItsOwnBand() {
        traffic(150, FinderKind.BENT, 0);
        JsonNode finder = last(log.replay());
        for (int i = 0; i < 36; i++) {
            double sigma = finder.get("deviation_sigma_deg").get(i).asDouble();
            assertThat(sigma).isLessThan(1);
            assertThat(finder.get("offset_deg").asDouble()
                            + finder.get("deviation_deg").get(i).asDouble())
                    .isCloseTo(FinderKind.BENT.bias(10 * i), within(3 * sigma));
        }
    }

    @ParameterizedTest
    @CsvSource({"PLAIN, 3, 1, 0.7, 1", "NOISY, 8, 1, 0.7, 1", "SHARED, 3, 4, 0.7, 1", "SMOOTHED, 4, 3, 0, 0.2"})
    void theScatterAndTheSiteErrorAreToldApart(FinderKind kind, double sigma, double site, double least, double most) {
        traffic(200, kind, 0);
        JsonNode finder = last(log.replay());
        assertThat(finder.get("sigma_deg").asDouble()).isCloseTo(sigma, within(0.2 * sigma));
        assertThat(finder.get("site_sigma_deg").asDouble()).isCloseTo(site, within(1.0));
        assertThat(finder.get("independent_share").asDouble()).isBetween(least, most);
        assertThat(finder.has("step_deg")).isFalse();
    }

    @ParameterizedTest
    @EnumSource(FinderKind.class)
    void noFindersWanderSplitsACall(FinderKind kind) {
        traffic(200, kind, 0);
        assertThat(log.replay().callers()).hasSize(200);
    }

    @Test
    void stepsAreNoticed() {
        traffic(30, FinderKind.STEPPED, 0);
        assertThat(last(log.replay()).get("step_deg").asDouble()).isEqualTo(22.5);
    }

    @Test
    void theRadarsErrorIsLearned() {
        radarSigma = 2.5;
        traffic(100, FinderKind.PLAIN, 0);
        assertThat(last(log.replay()).get("radar_sigma_deg").asDouble()).isCloseTo(2.5, within(0.3));
    }

    @Test
    void aFinderThatIsKnockedOrReplacedIsFollowed() {
        traffic(100, FinderKind.PLAIN, 0);
        traffic(60, FinderKind.BENT, 20);
        Log.Result result = log.replay();
        assertThat(last(result).get("offset_deg").asDouble()).isCloseTo(20, within(1.5));
        assertThat(wrongFrom(125, result)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60})
    void aTalkativeUntrackedCallerIsNoDeviation(int callsBefore) {
        traffic(callsBefore, FinderKind.PLAIN, 0);
        for (int i = 0; i < 80; i++) {
            call("null", FinderKind.PLAIN.call(vessels[2] + 9, 15, random));
        }
        assertThat(log.replay().events("call").subList(callsBefore, callsBefore + 80))
                .noneMatch(call ->
                        !call.get("target").isNull() && call.get("probability").asDouble() >= 0.95);
        traffic(40, FinderKind.PLAIN, 0);
        Log.Result result = log.replay();
        assertThat(Math.abs(last(result).get("offset_deg").asDouble()) + largestDeviation(last(result)))
                .isLessThan(1.5);
        assertThat(wrongFrom(callsBefore + 90, result)).isZero();
    }

    @Test
    void callsFromOneSideAreNoDeviationAndLeaveTheOtherInDoubt() {
        vessels = new double[] {20, 42, 61, 87, 110};
        traffic(200, FinderKind.ASKEW, 0);
        JsonNode finder = last(log.replay());
        assertThat(finder.get("offset_deg").asDouble()).isCloseTo(7, within(1.0));
        assertThat(largestDeviation(finder)).isLessThan(1.5);
        JsonNode sigmas = finder.get("deviation_sigma_deg");
        assertThat(sigmas.get(24).asDouble()).isGreaterThan(3 * sigmas.get(6).asDouble());
    }

    @Test
    void aFinderThatOftenReversesStillNamesItsCallers() {
        for (int i = 0; i < 100; i++) {
            double[] bearings = FinderKind.PLAIN.call(vessels[i % vessels.length], 20, random);
            call(
                    "radar:" + i % vessels.length,
                    Arrays.stream(bearings)
                            .map(degrees -> random.nextInt(5) == 0 ? degrees + 180 : degrees)
                            .toArray());
        }
        assertThat(wrongFrom(5, log.replay())).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "ASKEW, 0.7, --df-offset is given as 0.00, an offset of",
        "NOISY, 0.7, --df-sigma is given as 3.00, scatter",
        "SMOOTHED, 0.7, --df-sigma is given as 3.00, smoothed bearings",
        "SHARED, 0.7, --df-site-sigma is given as 1.00, a site error of",
        "BENT, 0.7, --df-site-sigma is given as 1.00, a deviation",
        "PLAIN, 2.5, --radar-sigma is given as 0.70, a radar error of"
    })
    void whatIsGivenIsUsedAndContradictedOnce(FinderKind kind, double radar, String claim, String finding) {
        radarSigma = radar;
        traffic(150, kind, 0);
        Log.Result result = log.withUsualFinder().replay();
        assertThat(result.messages().lines())
                .filteredOn(line -> line.contains(claim) && line.contains(finding))
                .hasSize(1);
        JsonNode finder = last(result);
        assertThat(List.of("offset_deg", "sigma_deg", "site_sigma_deg", "radar_sigma_deg", "untracked"))
                .map(key -> finder.get(key).asDouble())
                .containsExactly(0.0, 3.0, 1.0, 0.7, 0.15);
        assertThat(largestDeviation(finder)).isZero();
        assertThat(finder.get("given")).hasSize(5);
    }

    @Test
    void whatIsGivenRightlyIsNotContradicted() {
        traffic(400, FinderKind.PLAIN, 0);
        assertThat(log.withUsualFinder().replay().messages()).doesNotContain("contradicts");
    }

    @Test
    void peopleAreToldEveryTenCalls() {
        traffic(25, FinderKind.ASKEW, 0);
        assertThat(log.replay(Style.TEXT).out().lines().filter(line -> line.contains("  finder   ")))
                .hasSize(3)
                .last()
                .asString()
                .matches(".*finder   offset [67]\\.\\d° ± .*, from 25 calls");
    }
}
