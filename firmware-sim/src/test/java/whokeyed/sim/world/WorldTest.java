package whokeyed.sim.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class WorldTest {
    private static World world(long seed) {
        FleetPlan fleet = new FleetPlan(
                new FleetPlan.Census(7, 0, 0, 0, 1),
                new Span(0, 360),
                40,
                new Span(2000, 9000),
                new Span(1, 8),
                new Span(-1, 1),
                new Span(0, 0),
                new Span(1, 1));
        RadioTraffic traffic = new RadioTraffic(3, new Span(2, 4), new Span(1, 2), false, new Callers(false, 0, 0.125));
        return World.generate(60, ShipMotion.fromOrigin(0, 0, 0), fleet, traffic, new Random(seed));
    }

    @Test
    void aSeedDecidesTheWorld() {
        assertThat(world(1)).isEqualTo(world(1)).isNotEqualTo(world(2));
    }

    @Test
    void halfATurnToStarboardEndsOneDiameterToTheEast() {
        Position end = ShipMotion.fromOrigin(0, 5, 3).positionAt(60);
        assertThat(end.eastM()).isCloseTo(2 * 300 / Math.PI, within(1e-9));
        assertThat(end.northM()).isCloseTo(0, within(1e-9));
    }

    @Test
    void vesselsStartAtLeastTheSeparationApart() {
        World world = world(3);
        for (Vessel one : world.vessels()) {
            assertThat(world.vessels())
                    .filteredOn(other ->
                            Math.abs(Math.IEEEremainder(world.bearingDeg(one, 0) - world.bearingDeg(other, 0), 360))
                                    < 40)
                    .containsExactly(one);
        }
    }

    @Test
    void vesselsStartWithinTheirSectorAndCallAtRandomInTheirShares() {
        Span still = new Span(0, 0);
        FleetPlan fleet = new FleetPlan(
                new FleetPlan.Census(4, 0, 0, 0, 2),
                new Span(-30, 60),
                10,
                new Span(900, 900),
                still,
                still,
                still,
                new Span(1, 1));
        RadioTraffic traffic = new RadioTraffic(0, new Span(1, 1), still, false, new Callers(true, 0.5, 0.2));
        World world = World.generate(10_001, ShipMotion.fromOrigin(0, 0, 0), fleet, traffic, new Random(1));
        assertThat(world.vessels())
                .allSatisfy(vessel -> assertThat(world.bearingDeg(vessel, 0)).isBetween(-30.0, 60.0));
        double[] calls = new double[6];
        world.transmissions().forEach(call -> calls[call.caller().number() - 1]++);
        assertThat(calls).containsExactly(new double[] {1000, 1000, 1000, 1000, 500, 5500}, within(120.0));
    }

    @Test
    void everyVesselCallsOnceBeforeAnyCallsAgain() {
        World world = world(4);
        assertThat(world.transmissions().subList(0, 8))
                .map(Transmission::caller)
                .containsExactlyInAnyOrderElementsOf(world.vessels());
        for (Transmission call : world.transmissions()) {
            assertThat(world.transmissionAt(call.startS())).contains(call);
            assertThat(world.transmissionAt(call.endS())).isEmpty();
        }
    }
}
