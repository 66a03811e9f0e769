package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.association.Smoothing;
import whokeyed.reference.association.Verdict;
import whokeyed.reference.pipeline.Call;
import whokeyed.reference.pipeline.RadarReport;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.pipeline.Station;
import whokeyed.reference.tracking.Vector;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

/** The integer pipeline against the reference, on traffic with wild bearings, long calls, handovers and lost tracks. */
class ReferenceAgreementTest {
    private static final int VESSELS = 15;

    /** A call is a near tie when the reference's two likeliest answers are this close. */
    private static final double NEAR_TIE = 0.01;

    private final Log log = new Log();
    private ReferencePipeline reference;
    private final SplittableRandom random = new SplittableRandom(8);

    @ParameterizedTest
    @CsvSource({
        "20, 200, RS, 1",
        "1852, 11000, RS, 1",
        "50000, 92600, RS, 1",
        "500, 9000, RDS, 1",
        "500, 9000, DS, 1",
        "500, 9000, NS, 1",
        "500, 9000, RS, 3"
    })
    void namesTheSameTargetsWithTheSameProbabilities(double nearest, double farthest, Smoothing smoothing, int batch) {
        log.set(Setting.SMOOTHING, smoothing.ordinal()).set(Setting.BATCH, batch);
        var finder = new Station.Finder(0, 0, smoothing.smoothsRadar(), smoothing.smoothsFinder(), batch);
        reference = new ReferencePipeline(new Station(3, 1, 0.7, 1000, null, 0, finder));
        simulate(nearest, farthest);
        Log.Result result = log.replay();
        List<JsonNode> calls = result.events("call");
        assertThat(calls).hasSameSizeAs(reference.calls()).hasSizeGreaterThan(200);
        double worst = 0;
        for (int i = 0; i < calls.size(); i++) {
            JsonNode call = calls.get(i);
            Call expected = reference.calls().get(i);
            Verdict verdict = expected.verdict();
            assertThat(call.get("start").asDouble() - Log.EPOCH).isCloseTo(expected.start(), within(1e-5));
            worst = Math.max(worst, Math.abs(call.get("probability_none").asDouble() - verdict.none()));
            for (JsonNode candidate : call.get("candidates")) {
                double p = verdict.candidates().get(candidate.get("target").asText());
                worst = Math.max(worst, Math.abs(candidate.get("probability").asDouble() - p));
            }
            Stream<Double> answers = Stream.concat(verdict.candidates().values().stream(), Stream.of(verdict.none()));
            if (answers.filter(p -> p > verdict.probability() - NEAR_TIE).count() == 1) {
                assertThat(call.get("target").textValue()).isEqualTo(verdict.target());
            }
        }
        System.out.printf("MEASURED %d calls, worst probability error %.1e%n", calls.size(), worst);
        assertThat(worst).isLessThan(0.001);
        assertThat(result.count(Counter.SATURATIONS)).isZero();
    }

    private void simulate(double nearest, double farthest) {
        double[] range = random.doubles(VESSELS + 2, nearest, farthest).toArray();
        double[] bearing = random.doubles(VESSELS + 2, 0, 360).toArray();
        double[] speed = random.doubles(VESSELS + 2, -1, 1)
                .map(v -> v * Math.min(8, nearest / 20))
                .toArray();
        int caller = -1;
        for (int tick = 0; tick < 20_000; tick++) {
            double time = tick / 5.0;
            for (int v = 0; v < range.length; v++) {
                bearing[v] += Math.toDegrees(speed[v] / range[v]) / 5;
                if (v < VESSELS && (tick + v) % 12 == 0) {
                    radar(time, v, range[v], bearing[v]);
                }
            }
            if (random.nextInt(caller < 0 ? 10 : 30) == 0) {
                caller = caller < 0 || random.nextInt(4) == 0 ? random.nextInt(range.length) : -1;
            }
            if (caller >= 0) {
                double seen = compass(
                        random.nextInt(15) == 0 ? random.nextDouble(360) : random.nextGaussian(bearing[caller], 3));
                log.bearings(time, seen);
                reference.bearing(time, seen, false, Double.NaN);
            }
        }
        reference.finish();
    }

    private void radar(double time, int number, double range, double bearing) {
        double miles = Math.round(range / 0.1852) / 1e4;
        double seen = compass(random.nextGaussian(bearing, 0.7));
        boolean lost = random.nextInt(100) == 0;
        log.at(time, "RATTM,%d,%.4f,%.2f,T,1.0,45,T,,,N,,%s", number, miles, seen, lost ? "L" : "T");
        reference.radar(time, new RadarReport(number, miles * 1852, seen, false, 1852.0 / 3600, 45, lost));
    }

    private static double compass(double degrees) {
        return Math.floorMod(Math.round(Vector.wrap(degrees) * 100), 36_000) / 100.0;
    }
}
