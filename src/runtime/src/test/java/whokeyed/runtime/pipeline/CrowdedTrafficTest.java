package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

/** Twenty turning vessels at 1 to 6 NM, a radar of 0.7° and 2.5 s, a finder of 3° at 5 Hz, and calls of 2 to 4 s. The errors are given. */
class CrowdedTrafficTest {
    private static final int VESSELS = 20;
    private static final double TICK = 0.1;

    private final SplittableRandom random = new SplittableRandom(13);
    private final Score score = new Score(0);

    private final class Vessel {
        final double speed = random.nextDouble(1, 10);
        final int scanPhase = random.nextInt(25);
        PlaneVector position = PlaneVector.polar(1852 * random.nextDouble(1, 6), random.nextDouble(360));
        double course = random.nextDouble(360);
        double turn;
        double reported;

        /** It holds a rate of turn for a minute on average. */
        void move(int tick, double hardestTurn) {
            turn = tick == 0 || random.nextInt(600) == 0 ? hardestTurn * random.nextDouble(-1, 1) : turn;
            course += turn * TICK;
            position = position.plus(PlaneVector.polar(speed * TICK, course));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2, 1", "0, 3"})
    void nearlyAsRightAsAnIdealObserverAndHonestAboutIt(double siteSigma, double hardestTurn) {
        for (int episode = 0; episode < 150; episode++) {
            Log log = new Log()
                    .withUsualFinder()
                    .set(Setting.DF_SITE_SIGMA, siteSigma)
                    .set(Setting.MAX_TARGETS, VESSELS)
                    .set(Setting.CHANNELS, 1);
            simulate(log, siteSigma, hardestTurn);
            score.add(log.replay().events("call"));
        }
        System.out.printf("MEASURED crowd, site error %.0f, turns to %.0f deg/s: %s%n", siteSigma, hardestTurn, score);
        assertThat(score.pointsBehindIdeal()).isLessThanOrEqualTo(2);
        assertThat(score.percentOfUntrackedCalledNone()).isGreaterThan(50);
        assertThat(score.worstBinSigmas()).isLessThan(3.3);
    }

    private void simulate(Log log, double siteSigma, double hardestTurn) {
        Vessel[] vessels = new Vessel[VESSELS + 1];
        Arrays.setAll(vessels, v -> new Vessel());
        int tick = 0;
        for (; tick < 300; tick++) {
            advance(log, vessels, tick, hardestTurn);
        }
        for (int call = 0; call < 50; call++) {
            vessels[VESSELS] = new Vessel();
            int caller = random.nextDouble() < Score.UNTRACKED ? VESSELS : random.nextInt(VESSELS);
            int count = random.nextInt(10, 21);
            double site = siteSigma * random.nextGaussian();
            Map<String, Double> fromTruth = new HashMap<>();
            Map<String, Double> fromReport = new HashMap<>();
            for (int i = 0; i < 2 * count + 12; i++, tick++) {
                advance(log, vessels, tick, hardestTurn);
                if (i % 2 == 0 && i < 2 * count) {
                    double truth = vessels[caller].position.bearing();
                    double error = site + 3 * random.nextGaussian();
                    log.bearings(tick * TICK, truth + error);
                    for (int v = 0; v < VESSELS; v++) {
                        fromTruth.merge(
                                "radar:" + v,
                                (PlaneVector.wrap(truth - vessels[v].position.bearing()) + error) / count,
                                Double::sum);
                        fromReport.merge(
                                "radar:" + v,
                                (PlaneVector.wrap(truth - vessels[v].reported) + error) / count,
                                Double::sum);
                    }
                }
            }
            var error = new NormalDistribution(0, Math.hypot(3 / Math.sqrt(count), siteSigma));
            fromTruth.replaceAll((id, residual) -> error.density(PlaneVector.wrap(residual)));
            score.expect(caller == VESSELS ? Score.NONE : "radar:" + caller, fromTruth, fromReport);
        }
    }

    private void advance(Log log, Vessel[] vessels, int tick, double hardestTurn) {
        for (int v = 0; v < vessels.length; v++) {
            Vessel vessel = vessels[v];
            vessel.move(tick, hardestTurn);
            if (v < VESSELS && tick % 25 == vessel.scanPhase) {
                vessel.reported = random.nextGaussian(vessel.position.bearing(), 0.7);
                log.radar(
                        tick * TICK,
                        v,
                        Math.abs(random.nextGaussian(vessel.position.length(), 15)) / 1852,
                        vessel.reported);
            }
        }
    }
}
