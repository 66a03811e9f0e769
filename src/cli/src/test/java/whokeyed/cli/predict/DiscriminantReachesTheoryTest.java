package whokeyed.cli.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.analysis.association.Rule;
import whokeyed.analysis.association.Sensors;
import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.association.Discriminant;
import whokeyed.dsp.association.Smoothing;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.finder.FinderSettings;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

class DiscriminantReachesTheoryTest {
    private static final long PERIOD_US = 200_000;

    /** Wide enough that the screen for outliers, which the theory lacks, passes every one. */
    private static final double SIGMA = 20;

    @ParameterizedTest
    @CsvSource({"120, 3, 3, 2, 8, 5000", "358.5, 3, 3, 2, 8, 5000", "0, 4, 2, 3, 3, 5000", "359.5, 1, 2, 1, 40, 1000"})
    void everyOptionErrsAsOftenAsPredicted(double caller, double apart, double df, double radar, int count, int calls) {
        Sensors sensors = new Sensors(df, radar);
        SplittableRandom random = new SplittableRandom(Double.hashCode(caller));
        for (Smoothing smoothing : Smoothing.values()) {
            TwoTargets targets = new TwoTargets(count);
            Q32 q = new Q32();
            FinderModel finder = new FinderModel(new FinderSettings(SIGMA, 0, 0, 0.1), q);
            Discriminant kernel = new Discriminant(targets, finder, smoothing, 1, q);
            int wrong = 0;
            for (int call = 0; call < calls; call++) {
                targets.observe(0, caller, radar, random);
                targets.observe(1, caller + apart, radar, random);
                kernel.begin(0);
                for (int i = 0; i < count; i++) {
                    kernel.add(i * PERIOD_US, Angles.ofDegrees(random.nextGaussian(caller, df)), 0, 0);
                }
                kernel.judge();
                wrong += kernel.meanSquare(1) < kernel.meanSquare(0) ? 1 : 0;
            }
            double exact = sensors.error(Rule.valueOf(smoothing.name()), apart, count);
            double standardError = Math.sqrt(exact * (1 - exact) / calls);
            double measured = (double) wrong / calls;
            System.out.printf(
                    "MEASURED %s, caller at %s, %d bearings: wrong %.4f +- %.4f, exact %.4f%n",
                    smoothing, caller, count, measured, standardError, exact);
            assertThat(measured).as(smoothing.name()).isCloseTo(exact, within(3.5 * standardError));
        }
    }

    /** Two still targets, each reported once for every bearing. Smoothing takes the mean of the call's reports. */
    private static final class TwoTargets implements Candidates {
        private final int[][] reports;
        private final int[] means = new int[2];

        TwoTargets(int count) {
            reports = new int[2][count];
        }

        void observe(int slot, double bearing, double sigma, SplittableRandom random) {
            double sum = 0;
            for (int i = 0; i < reports[slot].length; i++) {
                double report = random.nextGaussian(bearing, sigma);
                reports[slot][i] = Angles.ofDegrees(report);
                sum += report;
            }
            means[slot] = Angles.ofDegrees(sum / reports[slot].length);
        }

        @Override
        public int slots() {
            return 2;
        }

        @Override
        public long generation(int slot, long sinceUs) {
            return 1;
        }

        @Override
        public void sight(int slot, long timeUs, boolean smoothed, Sighting result) {
            result.bearing = smoothed ? means[slot] : reports[slot][(int) (timeUs / PERIOD_US)];
            result.variance = Q32.ONE;
        }

        @Override
        public long range(int slot, long timeUs) {
            return 5000 * Q32.ONE;
        }

        @Override
        public boolean isOnRadarAlone(int slot) {
            return true;
        }
    }
}
