package whokeyed.sim.sensor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/** Read at the published bit offsets, the expected sentences give 33.5 S, 70.25 W, course 90 and VESSEL 1 or 2. */
class AisReceiverTest {
    private static List<Message> hear(int number, boolean onAis) {
        Vessel vessel = new Vessel(number, new ShipMotion(new Position(0, 0), 90, 0, 0), 0, false, onAis);
        World world = new World(10, ShipMotion.fromOrigin(0, 0, 0), List.of(vessel), List.of());
        return new AisReceiver(new SensorClock(0, 0), new Span(5, 5), 0, new GeodeticPoint(-33.5, -70.25))
                .observe(world, new Random(1));
    }

    private static List<String> sentences(int number) {
        return hear(number, true).stream()
                .map(message -> new String(message.bytes(), US_ASCII).strip())
                .toList();
    }

    @Test
    void classASendsPositionsAndANameInTwoFragments() {
        assertThat(sentences(1))
                .containsExactly(
                        "!AIVDM,1,1,,A,13`dU0@P00rvJtQdm<H3Q2l40000,0*4B",
                        "!AIVDM,2,1,1,A,53`dU0@000000000001HE=<Dj3400000000000000000000Ht00000000000,0*1B",
                        "!AIVDM,2,2,1,A,00000000000,2*25",
                        "!AIVDM,1,1,,B,13`dU0@P00rvJtQdm<H3Q2l>0000,0*42");
    }

    @Test
    void classBSendsPositionsAndAShortName() {
        assertThat(sentences(2))
                .containsExactly(
                        "!AIVDM,1,1,,A,B3`dU0P00>gVg8K=C60p@e100000,0*51",
                        "!AIVDM,1,1,,A,H3`dU0QHE=<Dj38000000000000,2*46",
                        "!AIVDM,1,1,,B,B3`dU0P00>gVg8K=C60p@e3P0000,0*30");
    }

    @Test
    void aVesselWithoutATransponderIsNotHeard() {
        assertThat(hear(1, false)).isEmpty();
    }

    @Test
    void aPlaceTenKilometresOffLiesOnTheGeodesic() {
        // From the geodesic's differential equations, integrated in steps of 5 cm.
        GeodeticPoint place = new GeodeticPoint(53, 179.95).sighted(60, 10_000);
        assertThat(place.latitudeDeg()).isCloseTo(53.04485896, within(2e-7));
        assertThat(place.longitudeDeg()).isCloseTo(-179.92087274, within(2e-7));
    }
}
