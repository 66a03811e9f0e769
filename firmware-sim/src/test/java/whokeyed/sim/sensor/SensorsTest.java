package whokeyed.sim.sensor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

class SensorsTest {
    private static final SensorClock EXACT = new SensorClock(0, 0);
    private static final Vessel EAST = new Vessel(7, new ShipMotion(new Position(1852, 0), 0, 0, 0), 0, true, false);
    private static final Vessel UNSEEN = new Vessel(8, new ShipMotion(new Position(0, 900), 0, 0, 0), 0, false, false);
    private static final World WORLD = new World(
            10, ShipMotion.fromOrigin(30, 0, 0), List.of(EAST, UNSEEN), List.of(new Transmission(EAST, 2, 3)));

    private static List<Message> observe(Sensor sensor) {
        return sensor.observe(WORLD, new Random(1));
    }

    private static Sensor finder(double rateHz, double siteSigmaDeg, Antenna antenna) {
        return new DirectionFinder(
                EXACT,
                rateHz,
                new FinderBias(0, 0, 0, 0, 0, 0, 0),
                new CallError(siteSigmaDeg, 0, 0, 0),
                new BearingError(0, 0, 0, 0, 0, 1),
                true,
                antenna);
    }

    private static String text(Message message) {
        return new String(message.bytes(), US_ASCII);
    }

    @Test
    void theRadarReportsWhatItSeesAsTheBeamPasses() {
        List<Message> plots = observe(new Radar(EXACT, 3, 0, 0, 0, false));
        assertThat(plots.stream().mapToDouble(Message::readyS).toArray())
                .containsExactly(new double[] {0.5, 3.5, 6.5, 9.5}, within(1e-9));
        assertThat(text(plots.get(0))).startsWith("$RATTM,07,1.000,90.0,T,").contains(",N,,T,,120000.50,A*");
    }

    @Test
    void theDirectionFinderSpeaksOnlyDuringACallAndSharesItsSiteError() {
        List<Message> bearings = observe(finder(4, 2, Antenna.AT_RADAR));
        assertThat(bearings).map(Message::readyS).containsExactly(2.0, 2.25, 2.5, 2.75);
        double statedDeg = Double.parseDouble(text(bearings.get(0)).split(",")[1]);
        assertThat(statedDeg).isCloseTo(60, within(6.0)).isNotEqualTo(60);
        assertThat(bearings).map(Message::reading).containsOnly(new SensorReading.Bearing(statedDeg, true));
    }

    @Test
    void anOffsetAntennaTurnsWithTheShip() {
        // By the call the ship heads east, which puts the antenna 100 m west of the caller and 100 m south.
        World turning = new World(10, ShipMotion.fromOrigin(70, 0, 10), List.of(EAST), WORLD.transmissions());
        Sensor finder = finder(1, 0, new Antenna(1752, 100));
        assertThat(finder.observe(turning, new Random(1)))
                .map(Message::reading)
                .containsExactly(new SensorReading.Bearing(315, true));
    }

    @Test
    void aLevelLineIsTimedAtItsLastSample() {
        Message line = observe(new LevelSensor(
                        EXACT, 2, 3, LevelSensor.Format.TEXT, new Drift(100, 100), new Drift(900, 900), 0))
                .get(1);
        assertThat(text(line)).startsWith("$PWKYL,0,3,100,900,900*");
        assertThat(line.readyS()).isEqualTo(2.5);
    }

    @Test
    void eachLevelDriftsAtItsOwnPace() {
        var sensor = new LevelSensor(EXACT, 1, 5, LevelSensor.Format.TEXT, new Drift(100, 200), new Drift(900, 400), 0);
        assertThat(text(observe(sensor).get(0))).startsWith("$PWKYL,0,0,100,110,800,130,140*");
    }

    @Test
    void aFastClockSendsMoreSamplesAndTheCounterWraps() {
        List<Message> frames = observe(new LevelSensor(
                new SensorClock(0, 1050), 10_000, 100, LevelSensor.Format.BINARY, new Drift(0, 0), new Drift(1, 1), 0));
        assertThat(frames).hasSize(1001);
        assertThat(((SensorReading.Levels) frames.get(1000).reading()).counter())
                .isEqualTo(100_000 - 65_536);
    }

    @Test
    void aFixSouthAndWestRoundsUpIntoTheNextDegree() {
        List<Message> messages = observe(new CompassAndGps(EXACT, 1, 1, new GeodeticPoint(-33.9999999, -70.5)));
        assertThat(text(messages.get(0))).startsWith("$HEHDT,30.0,T*");
        assertThat(text(messages.get(10)))
                .startsWith("$GPRMC,120000.00,A,3400.0000,S,07030.0000,W,0.0,30.0,010625,,,A*");
        assertThat(messages.get(10).reading()).isEqualTo(new SensorReading.Fix(-34, -70.5, 0, 30));
    }

    @Test
    void anAngleJustShortOfNorthIsZero() {
        assertThat(NmeaFields.angle(359.97)).hasToString("0.0");
        assertThat(NmeaFields.angle(-0.3)).hasToString("359.7");
    }
}
