package whokeyed.sim.world;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Everything that happens in one run. */
public record World(double durationS, Motion ownShip, List<Vessel> vessels, List<Transmission> transmissions) {
    /** The UTC of time zero. It is fixed so that a seed always gives the same bytes. */
    public static final Instant EPOCH = Instant.parse("2025-06-01T12:00:00Z");

    public World {
        vessels = List.copyOf(vessels);
        transmissions = List.copyOf(transmissions);
    }

    public static World generate(double durationS, Motion ownShip, Fleet fleet, RadioTraffic traffic, Random random) {
        List<Vessel> vessels = fleet.launch(random);
        return new World(durationS, ownShip, vessels, traffic.schedule(vessels, durationS, random));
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
