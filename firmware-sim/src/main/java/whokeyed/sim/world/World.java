package whokeyed.sim.world;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Everything that happens in one run. */
public record World(double durationS, ShipMotion ownShip, List<Vessel> vessels, List<Transmission> transmissions) {
    /** The UTC of time zero. It is fixed so that a seed always gives the same bytes. */
    public static final Instant EPOCH = Instant.parse("2025-06-01T12:00:00Z");

    public World {
        vessels = List.copyOf(vessels);
        transmissions = List.copyOf(transmissions);
    }

    public static World generate(
            double durationS, ShipMotion ownShip, FleetPlan fleet, RadioTraffic traffic, Random random) {
        List<Vessel> vessels = fleet.launch(random);
        return new World(durationS, ownShip, vessels, traffic.schedule(vessels, durationS, random));
    }

    /**
     * The same, where a second radar sees the first {@code targets} vessels, and the first radar misses the first
     * {@code alone} of those. The second gives each the number that the first has for the next, so the numbers collide.
     */
    public World withSecondRadar(int targets, int alone) {
        List<Vessel> seen = vessels.stream()
                .map(vessel -> new Vessel(
                        vessel.number(),
                        vessel.motion(),
                        vessel.radioForwardM(),
                        vessel.onRadar() && vessel.number() > alone,
                        vessel.onAis(),
                        vessel.number() <= targets ? vessel.number() % Math.max(2, targets) + 1 : 0,
                        vessel.heightM()))
                .toList();
        List<Transmission> calls = transmissions.stream()
                .map(call -> new Transmission(seen.get(call.caller().number() - 1), call.startS(), call.endS()))
                .toList();
        return new World(durationS, ownShip, seen, calls);
    }

    public boolean hasSecondRadar() {
        return vessels.stream().anyMatch(vessel -> vessel.secondRadarNumber() > 0);
    }

    /** The true bearing from own ship. */
    public double bearingDeg(Vessel vessel, double timeS) {
        return ownShip.positionAt(timeS).bearingDegTo(vessel.motion().positionAt(timeS));
    }

    public double rangeM(Vessel vessel, double timeS) {
        return ownShip.positionAt(timeS).rangeMTo(vessel.motion().positionAt(timeS));
    }

    public Optional<Transmission> transmissionAt(double timeS) {
        int low = 0;
        int high = transmissions.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            Transmission transmission = transmissions.get(middle);
            if (timeS < transmission.startS()) {
                high = middle;
            } else if (timeS >= transmission.endS()) {
                low = middle + 1;
            } else {
                return Optional.of(transmission);
            }
        }
        return Optional.empty();
    }
}
