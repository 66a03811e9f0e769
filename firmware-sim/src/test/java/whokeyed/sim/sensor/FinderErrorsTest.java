package whokeyed.sim.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/** Each kind of error alone, for a caller due east of a ship that heads 060, and so 30 degrees from its bow. */
class FinderErrorsTest {
    private static final SensorClock EXACT = new SensorClock(0, 0);
    private static final FinderBias ALIGNED = new FinderBias(0, 0, 0, 0, 0, 0, 0);
    private static final CallError NO_SHARED = new CallError(0, 0, 0, 0);
    private static final BearingError NO_SCATTER = new BearingError(0, 0, 0, 0, 0, 1);
    private static final World LONG_CALL = world(1, 10_000, 0);
    private static final World SHORT_CALLS = world(10_000, 1, 0);

    private static World world(int calls, int lengthS, double radioForwardM) {
        Vessel east = new Vessel(1, new ShipMotion(new Position(1000, 0), 0, 0, 0), radioForwardM, true, false);
        List<Transmission> keyed = IntStream.range(0, calls)
                .mapToObj(i -> new Transmission(east, i * lengthS, (i + 1) * lengthS))
                .toList();
        return new World(calls * lengthS, ShipMotion.fromOrigin(60, 0, 0), List.of(east), keyed);
    }

    /** One a second. */
    private static double[] errorsDeg(World world, FinderBias bias, CallError perCall, BearingError perBearing) {
        return new DirectionFinder(EXACT, 1, bias, perCall, perBearing, false, Antenna.AT_RADAR)
                .observe(world, new Random(1)).stream()
                        .mapToDouble(message ->
                                Math.IEEEremainder(((SensorReading.Bearing) message.reading()).bearingDeg() - 90, 360))
                        .toArray();
    }

    private static double[] errorsDeg(BearingError error) {
        return errorsDeg(LONG_CALL, ALIGNED, NO_SHARED, error);
    }

    private static double[] errorsDeg(CallError error) {
        return errorsDeg(SHORT_CALLS, ALIGNED, error, NO_SCATTER);
    }

    private static double covariance(double[] values, int lag) {
        return IntStream.range(lag, values.length)
                .mapToDouble(i -> values[i] * values[i - lag])
                .average()
                .orElseThrow();
    }

    private static double share(double[] values, DoublePredicate test) {
        return (double) Arrays.stream(values).filter(test).count() / values.length;
    }

    private static void assertGaussMarkov(double[] errorsDeg, double sigmaDeg, double correlationS) {
        assertThat(Math.sqrt(covariance(errorsDeg, 0))).isCloseTo(sigmaDeg, within(0.05 * sigmaDeg));
        assertThat(covariance(errorsDeg, 1) / covariance(errorsDeg, 0))
                .isCloseTo(Math.exp(-1 / correlationS), within(0.03));
    }

    @Test
    void deviationGoesByTheDirectionFromTheBowAndAKnockMovesTheOffset() {
        // 100 + 2 sin 30 + 4 cos 30 + 6 sin 60 + 8 cos 60
        assertThat(errorsDeg(world(3, 1, 0), new FinderBias(100, 2, 4, 6, 8, -20, 2), NO_SHARED, NO_SCATTER))
                .containsExactly(new double[] {113.7, 113.7, 93.7}, within(1e-9));
    }

    @Test
    void stepsCountFromTheBow() {
        assertThat(errorsDeg(new BearingError(0, 0, 0, 0, 22.5, 1))).containsOnly(22.5 - 30);
    }

    @Test
    void aHeldBearingIsSentAgain() {
        double[] errorsDeg = errorsDeg(world(1, 6, 0), ALIGNED, NO_SHARED, new BearingError(9, 0, 0, 0, 0, 3));
        double first = errorsDeg[0];
        double second = errorsDeg[3];
        assertThat(errorsDeg).containsExactly(first, first, first, second, second, second);
        assertThat(second).isNotEqualTo(first);
    }

    @Test
    void scatterSharedErrorAndTheRadarsErrorEachLastTheirCorrelationTime() {
        assertGaussMarkov(errorsDeg(new BearingError(5, 2, 0, 0, 0, 1)), 5, 2);
        assertGaussMarkov(errorsDeg(new CallError(4, 3, 0, 0)), 4, 3);
        double[] radarDeg = new Radar(EXACT, 1, 3, 4, 0, false)
                .observe(LONG_CALL, new Random(1)).stream()
                        .mapToDouble(message -> ((SensorReading.Plot) message.reading()).bearingDeg() - 90)
                        .toArray();
        assertGaussMarkov(radarDeg, 3, 4);
    }

    @Test
    void wideCallsOutliersAndReversalsComeInTheirShares() {
        assertThat(covariance(errorsDeg(new CallError(1, 0, 0.25, 0)), 0)).isCloseTo(0.75 + 0.25 * 9, within(0.2));
        assertThat(share(errorsDeg(new CallError(0, 0, 0, 0.1)), e -> Math.abs(e) == 180))
                .isCloseTo(0.1, within(0.01));
        assertThat(share(errorsDeg(new BearingError(0, 0, 0, 0.2, 0, 1)), e -> Math.abs(e) == 180))
                .isCloseTo(0.2, within(0.01));
        assertThat(share(errorsDeg(new BearingError(0, 0, 0.4, 0, 0, 1)), e -> e > 90))
                .isCloseTo(0.1, within(0.01));
    }

    @Test
    void theFinderPointsAtTheRadioAndTheRadarAtTheVesselsCentre() {
        World large = world(1, 1, 100);
        assertThat(errorsDeg(large, ALIGNED, NO_SHARED, NO_SCATTER)).containsExactly(new double[] {-5.7}, within(1e-9));
        assertThat(new Radar(EXACT, 1, 0, 0, 0, false).observe(large, new Random(1)))
                .map(message -> ((SensorReading.Plot) message.reading()).bearingDeg())
                .containsExactly(90.0);
    }
}
