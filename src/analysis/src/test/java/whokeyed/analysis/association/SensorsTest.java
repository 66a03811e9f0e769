package whokeyed.analysis.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SensorsTest {
    private static final double ONE_IN_A_MILLION = 1e-4;

    @ParameterizedTest
    @CsvFileSource(resources = "/oracle/association.csv", numLinesToSkip = 1)
    void everyRuleMatchesTheOracle(ArgumentsAccessor row) {
        Sensors sensors = new Sensors(3, 3 * row.getDouble(1));
        int count = row.getInteger(2);
        int column = 3;
        for (Rule rule : Rule.values()) {
            assertThat(sensors.error(rule, 3 * row.getDouble(0) / Math.sqrt(count), count))
                    .isCloseTo(row.getDouble(column++), withinPercentage(ONE_IN_A_MILLION));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anExactRadarLeavesOnlyTheFindersErrorAndNoSeparationLeavesAGuess(Rule rule) {
        for (int count : new int[] {1, 2, 7, 1_000_000, Sensors.MOST_COUNT}) {
            for (double x : new double[] {1e-20, 1e-3, 1, 20, 74}) {
                assertThat(new Sensors(1, 0).error(rule, x / Math.sqrt(count), count))
                        .isCloseTo(Erf.erfc(x / Math.sqrt(8)) / 2, withinPercentage(1e-7));
            }
            assertThat(new Sensors(1, 2).error(rule, 0, count)).isEqualTo(0.5);
        }
    }

    @Test
    void theContourGivesTheClosedFormDownToUnderflowWhenTheScatterHasNoWeight() {
        for (double v = 1e-3; v < 37; v *= 1.3) {
            for (double ratio : new double[] {1, 1.001, 1.1, 3, 1e6}) {
                assertThat(new Margin(ratio * v, v, 0, 1).probabilityBelowZero())
                        .isCloseTo(new Margin(ratio * v, v, 0, 0).probabilityBelowZero(), withinPercentage(1e-7));
            }
        }
    }

    /** With an exact finder and two bearings, the margin is a noncentral χ²₂ less an exponential. */
    @Test
    void twoExactBearingsGiveTheErrorOfNoncoherentKeying() {
        for (double separation = 0.1; separation < 37; separation *= 1.2) {
            assertThat(new Sensors(0, 1).error(Rule.NS, separation, 2))
                    .isCloseTo(Math.exp(-separation * separation / 2) / 2, withinPercentage(1e-7));
        }
    }

    @Test
    void aBillionUnsmoothedBearingsFollowTheCentralLimit() {
        double separation = 0.02;
        double variance = 1 / 2.0 + 1 / 6.0;
        double z = Math.sqrt(Sensors.MOST_COUNT / 12.0)
                * separation
                * separation
                / Math.sqrt(1 + variance * separation * separation);
        assertThat(new Sensors(1, 1).error(Rule.NS, separation, Sensors.MOST_COUNT))
                .isCloseTo(Erf.erfc(z / Math.sqrt(2)) / 2, withinPercentage(ONE_IN_A_MILLION));
    }

    @Test
    void smoothingAndMoreBearingsNeverHurtAtAnyExtreme() {
        for (Sensors sensors : new Sensors[] {
            new Sensors(1e-9, 0), new Sensors(0, 1e-9), new Sensors(3, 0.7), new Sensors(1, 1e12), new Sensors(1e12, 1)
        }) {
            for (double separation : new double[] {1e-300, 1e-9, 0.01, 1, 180}) {
                double before = 0.5;
                for (int count : new int[] {1, 2, 3, 1000, Sensors.MOST_COUNT}) {
                    double neither = sensors.error(Rule.NS, separation, count);
                    assertThat(neither).isBetween(0.0, before * (1 + 1e-9));
                    assertThat(sensors.error(Rule.DS, separation, count))
                            .isBetween(sensors.error(Rule.RS, separation, count) * (1 - 1e-9), neither * (1 + 1e-9));
                    before = neither;
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCountAndTheSeparationForARateAreTheLeastThatMeetIt(Rule rule) {
        Sensors sensors = new Sensors(3, 2);
        for (double rate : new double[] {0.3, 1e-3, 1e-100}) {
            int count = sensors.countFor(rule, 0.5, rate).orElseThrow();
            assertThat(rate).isBetween(sensors.error(rule, 0.5, count), sensors.error(rule, 0.5, count - 1));
            double apart = sensors.separationFor(rule, 9, rate).orElseThrow();
            assertThat(rate).isBetween(sensors.error(rule, apart, 9), sensors.error(rule, apart * (1 - 1e-9), 9));
        }
        assertThat(sensors.countFor(rule, 90, 0.01)).hasValue(1);
        assertThat(sensors.countFor(rule, 0, 0.01)).isEmpty();
        assertThat(sensors.separationFor(rule, 1, 1e-300)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3,0,5,4", "3,0.7,4,10", "1,0.25,10,2", "1,1,7,4", "1,4,3,16", "0,1,20,3", "1,2,0.1,1000000", "1,1,0,5"
    })
    void simulationScattersAboutTheExactErrorByItsStandardError(double df, double radar, double apart, int count) {
        Sensors sensors = new Sensors(df, radar);
        // With an exact finder, few of the trials so far out in the tail carry weight.
        int trials = df == 0 ? 60_000 : 20_000;
        for (Rule rule : new Rule[] {Rule.RS, Rule.DS, Rule.NS}) {
            double exact = sensors.error(rule, apart, count);
            Simulation.Estimate estimate = Simulation.run(sensors, rule, apart, count, trials, count);
            assertThat(Math.abs(estimate.error() - exact)).isLessThan(3.5 * estimate.standardError());
            assertThat(estimate.standardError()).isLessThan(0.15 * exact);
        }
    }

    @Test
    void theStandardErrorIsTheSpreadBetweenSeeds() {
        Sensors sensors = new Sensors(1, 0.5);
        double exact = sensors.error(Rule.DS, 5, 4);
        double squares = 0;
        for (int seed = 0; seed < 200; seed++) {
            Simulation.Estimate estimate = Simulation.run(sensors, Rule.DS, 5, 4, 1000, seed);
            squares += Math.pow((estimate.error() - exact) / estimate.standardError(), 2);
        }
        assertThat(Math.sqrt(squares / 200)).isBetween(0.85, 1.15);
    }
}
