package whokeyed.runtime.pipeline;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.association.Smoothing;
import whokeyed.reference.association.ReferenceVerdict;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.finder.ReferenceDeviation;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.pipeline.Call;
import whokeyed.reference.pipeline.RadarReport;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.pipeline.ReferenceStation;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.settings.Setting;

/** The integer pipeline against the reference, on traffic with outliers, long calls, handovers and lost tracks. */
class ReferenceAgreementTest {
    private static final int VESSELS = 15;

    /** A call is a near tie when the reference's two likeliest answers are this close. */
    private static final double NEAR_TIE = 0.01;

    /** The finder event has two decimals, whose rounding takes half of this. */
    private static final double LEARNED_WITHIN = 0.01;

    /** How a finder errs, besides its scatter of 3° and its outliers. All but the plain one have a site error. */
    enum Finder {
        PLAIN,
        ASKEW,
        FAR_ASKEW,
        BENT_AND_TURNING,
        CORRELATED,
        STEPPED,
        HELD,
        REVERSING,
        KNOCKED,
        STATING_SIGMAS
    }

    private final Log log = new Log();
    private final SplittableRandom random = new SplittableRandom(8);
    private ReferencePipeline reference;
    private double siteError;
    private double scatter;
    private double lastReading;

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
        configure(new GivenErrors(3, 1, 0, 0.15), 0.7, smoothing, batch);
        simulate(nearest, farthest, Finder.PLAIN, 20_000);
        compare("all given, from " + nearest + " m, " + smoothing + ", batch " + batch);
    }

    @ParameterizedTest
    @CsvSource({
        "ASKEW, 500, RS, 1",
        "FAR_ASKEW, 500, RS, 1",
        "BENT_AND_TURNING, 500, RS, 1",
        "CORRELATED, 500, RS, 1",
        "STEPPED, 500, RS, 1",
        "HELD, 500, RS, 1",
        "REVERSING, 500, RS, 1",
        "KNOCKED, 500, RS, 1",
        "STATING_SIGMAS, 20, RS, 1",
        "ASKEW, 500, RDS, 3",
        "CORRELATED, 500, DS, 1",
        "REVERSING, 500, NS, 2"
    })
    void learnsTheSameWithNothingGiven(Finder finder, double nearest, Smoothing smoothing, int batch) {
        configure(new GivenErrors(NaN, NaN, NaN, NaN), NaN, smoothing, batch);
        // Batches, steps and reciprocals hide some handovers, so it takes longer to hear as many calls.
        boolean slow = batch > 1 || finder == Finder.STEPPED || finder == Finder.REVERSING;
        simulate(nearest, 18 * nearest, finder, slow ? 14_000 : 10_000);
        compare("nothing given, " + finder + ", " + smoothing + ", batch " + batch);
    }

    @ParameterizedTest
    @CsvSource({
        "ASKEW, 3, 1, NaN, NaN, 0.7",
        "BENT_AND_TURNING, NaN, NaN, 7, NaN, NaN",
        "KNOCKED, 3, NaN, NaN, 0.15, NaN",
        "CORRELATED, NaN, 1, 0, NaN, 0.7"
    })
    void learnsTheSameWithSomeGiven(
            Finder finder, double sigma, double siteSigma, double offset, double untracked, double radarSigma) {
        GivenErrors given = new GivenErrors(sigma, siteSigma, offset, untracked);
        configure(given, radarSigma, Smoothing.RS, 1);
        simulate(500, 9000, finder, 10_000);
        compare(finder + ", " + given);
    }

    private void configure(GivenErrors given, double radarSigma, Smoothing smoothing, int batch) {
        log.set(Setting.SMOOTHING, smoothing.ordinal()).set(Setting.BATCH, batch);
        Map.of(
                        Setting.DF_SIGMA, given.sigma(),
                        Setting.DF_SITE_SIGMA, given.siteSigma(),
                        Setting.DF_OFFSET, given.offset(),
                        Setting.UNTRACKED, given.untracked(),
                        Setting.RADAR_SIGMA, radarSigma)
                .forEach((setting, value) -> {
                    if (!value.isNaN()) {
                        log.set(setting, value);
                    }
                });
        var finder = new ReferenceStation.Finder(0, 0, smoothing.smoothsRadar(), smoothing.smoothsFinder(), batch);
        reference = new ReferencePipeline(new ReferenceStation(given, radarSigma, 1000, null, 0, finder));
    }

    private void compare(String name) {
        Log.Result result = log.replay();
        List<JsonNode> calls = result.events("call");
        List<Call> expected = reference.calls();
        assertThat(calls).hasSameSizeAs(expected).hasSizeGreaterThan(200);
        double worst = 0;
        for (int i = 0; i < calls.size(); i++) {
            JsonNode call = calls.get(i);
            ReferenceVerdict verdict = expected.get(i).verdict();
            assertThat(call.get("start").asDouble() - Log.EPOCH)
                    .isCloseTo(expected.get(i).start(), within(1e-5));
            assertThat(call.get("bearings").asInt()).isEqualTo(verdict.bearings());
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
        List<JsonNode> reports = result.events("finder");
        double learned = worstLearned(reports.get(reports.size() - 1));
        System.out.printf(
                "MEASURED %s: %d calls, worst error %.1e in a probability and %.4f in what was learned%n",
                name, calls.size(), worst, learned);
        assertThat(worst).isLessThan(0.001);
        assertThat(learned).isLessThan(LEARNED_WITHIN);
        assertThat(result.count(Counter.SATURATIONS)).isZero();
    }

    private double worstLearned(JsonNode event) {
        ReferenceFinderModel finder = reference.finder();
        ReferenceDeviation curve = finder.estimate();
        Map<String, Double> expected = new HashMap<>(Map.of(
                "/offset_deg", curve.offset(),
                "/site_sigma_deg", Math.sqrt(finder.siteVariance()),
                "/sigma_deg", Math.sqrt(finder.noise().variance()),
                "/independent_share", finder.noise().independence(),
                "/step_deg", finder.noise().step(),
                "/untracked", finder.untracked(),
                "/radar_sigma_deg", reference.radarSigma()));
        for (int i = 0; i < 36; i++) {
            expected.put("/deviation_deg/" + i, curve.at(10 * i) - curve.offset());
            expected.put("/deviation_sigma_deg/" + i, Math.sqrt(finder.variance(curve, 10 * i)));
        }
        return expected.entrySet().stream()
                .mapToDouble(entry -> Math.abs(event.at(entry.getKey()).asDouble() - entry.getValue()))
                .max()
                .orElseThrow();
    }

    private void simulate(double nearest, double farthest, Finder finder, int ticks) {
        double[] range = random.doubles(VESSELS + 2, nearest, farthest).toArray();
        double[] bearing = random.doubles(VESSELS + 2, 0, 360).toArray();
        double[] speed = random.doubles(VESSELS + 2, -1, 1)
                .map(v -> v * Math.min(8, nearest / 20))
                .toArray();
        int caller = -1;
        for (int tick = 0; tick < ticks; tick++) {
            double time = tick / 5.0;
            double heading = finder == Finder.BENT_AND_TURNING ? compass(1.3 * time) : 0;
            if (finder == Finder.BENT_AND_TURNING && tick % 3 == 0) {
                log.at(time, "HEHDT,%.2f,T", heading);
                reference.heading(time, heading);
            }
            for (int v = 0; v < range.length; v++) {
                bearing[v] += Math.toDegrees(speed[v] / range[v]) / 5;
                if (v < VESSELS && (tick + v) % 12 == 0) {
                    radar(time, v, range[v], bearing[v]);
                }
            }
            if (random.nextInt(caller < 0 ? 10 : 30) == 0) {
                caller = caller < 0 || random.nextInt(4) == 0 ? random.nextInt(range.length) : -1;
                siteError = finder == Finder.PLAIN ? 0 : random.nextGaussian();
            }
            if (caller >= 0) {
                if (finder != Finder.HELD || tick % 3 == 0) {
                    lastReading = compass(read(finder, bearing[caller] - heading, (double) tick / ticks));
                }
                send(finder, time);
            }
        }
        reference.finish();
    }

    /** What the finder makes of a direction from the bow, when a share of the run has passed. */
    private double read(Finder finder, double direction, double progress) {
        boolean outlier = random.nextInt(15) == 0;
        double correlation = finder == Finder.CORRELATED ? 0.8 : 0;
        double seen = outlier ? random.nextDouble(360) : direction + siteError + nextScatter(correlation);
        double theta = Math.toRadians(direction);
        return switch (finder) {
            case ASKEW -> seen + 7;
            case FAR_ASKEW -> seen - 130;
            case BENT_AND_TURNING -> seen + 7 + 4 * Math.sin(theta) + 3 * Math.cos(2 * theta);
            case STEPPED -> 22.5 * Math.round(seen / 22.5);
            case REVERSING -> random.nextInt(5) == 0 ? seen + 180 : seen;
            case KNOCKED -> progress > 0.5 ? seen + 25 : seen;
            default -> seen;
        };
    }

    private double nextScatter(double correlation) {
        scatter = correlation * scatter + Math.sqrt(1 - correlation * correlation) * random.nextGaussian(0, 3);
        return scatter;
    }

    private void send(Finder finder, double time) {
        if (finder == Finder.BENT_AND_TURNING) {
            log.at(time, "PWKYB,%.2f,R,", lastReading);
            reference.bearing(time, lastReading, true, NaN);
        } else if (finder == Finder.STATING_SIGMAS) {
            int sigma = random.nextInt(2, 6);
            log.at(time, "PWKYB,%.2f,T,%d", lastReading, sigma);
            reference.bearing(time, lastReading, false, sigma);
        } else {
            log.bearings(time, lastReading);
            reference.bearing(time, lastReading, false, NaN);
        }
    }

    private void radar(double time, int number, double range, double bearing) {
        double miles = Math.round(range / 0.1852) / 1e4;
        double seen = compass(random.nextGaussian(bearing, 0.7));
        boolean lost = random.nextInt(100) == 0;
        log.at(time, "RATTM,%d,%.4f,%.2f,T,1.0,45,T,,,N,,%s", number, miles, seen, lost ? "L" : "T");
        reference.radar(time, new RadarReport(number, miles * 1852, seen, false, 1852.0 / 3600, 45, lost));
    }

    private static double compass(double degrees) {
        return Math.floorMod(Math.round(PlaneVector.wrap(degrees) * 100), 36_000) / 100.0;
    }
}
