package whokeyed.sim.sensor;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import whokeyed.sim.wire.AisPayload;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * An AIS receiver. Vessels with odd numbers are class A (types 1 and 5), and the others class B (types 18 and 24). Each
 * sends its name after its first position, and every six minutes from then on.
 *
 * @param periodS the time between positions, drawn once for each vessel
 * @param sigmaM the error of a position, both east and north
 * @param start where own ship starts
 */
public record AisReceiver(SensorClock clock, Span periodS, double sigmaM, GeodeticPoint start) implements Sensor {
    private static final double NAME_PERIOD_S = 360;
    private static final double UNITS_PER_DEGREE = 600_000;
    private static final int NAME_CHARACTERS = 20;
    private static final int NO_TURN_RATE = -128;

    @Override
    public List<Message> observe(World world, Random noise) {
        List<Message> messages = new ArrayList<>();
        for (Vessel vessel : world.vessels().stream().filter(Vessel::onAis).toList()) {
            double everyS = periodS.draw(noise);
            double phaseS = everyS * noise.nextDouble();
            double[] timesS = new SensorClock(clock.worldS(phaseS), clock.ppm()).ticks(1 / everyS, world);
            for (int i = 0; i < timesS.length; i++) {
                char channel = i % 2 == 0 ? 'A' : 'B';
                messages.add(position(world, vessel, timesS[i], channel, noise));
                if (i % Math.round(NAME_PERIOD_S / everyS) == 0) {
                    messages.addAll(name(vessel, timesS[i], channel));
                }
            }
        }
        return messages;
    }

    private static boolean isClassA(Vessel vessel) {
        return vessel.number() % 2 == 1;
    }

    private Message position(World world, Vessel vessel, double timeS, char channel, Random noise) {
        Position own = world.ownShip().positionAt(timeS);
        Position exact = vessel.motion().positionAt(timeS);
        Position fix = new Position(
                exact.eastM() + sigmaM * noise.nextGaussian(), exact.northM() + sigmaM * noise.nextGaussian());
        GeodeticPoint place = start.sailedTo(own).sighted(own.bearingDegTo(fix), own.rangeMTo(fix));
        long latitude = Math.round(place.latitudeDeg() * UNITS_PER_DEGREE);
        long longitude = Math.round(place.longitudeDeg() * UNITS_PER_DEGREE);
        long deciknots = Math.round(10 * vessel.motion().speedMps() / NmeaFields.MPS_PER_KNOT);
        int decidegrees = Math.floorMod(Math.round(10 * vessel.motion().courseDegAt(timeS)), 3600);

        // Class A is under way by engine. Class B has spare bits there.
        AisPayload payload = isClassA(vessel)
                ? new AisPayload(1, vessel.mmsi()).put(4, 0).put(8, NO_TURN_RATE)
                : new AisPayload(18, vessel.mmsi()).put(8, 0);
        payload.put(10, deciknots)
                .put(1, 1)
                .put(28, longitude)
                .put(27, latitude)
                .put(12, decidegrees);
        payload.put(9, decidegrees / 10); // heading
        payload.put(6, clock.utc(timeS).atOffset(ZoneOffset.UTC).getSecond());
        payload.put(isClassA(vessel) ? 25 : 29, 0); // flags and radio status
        SensorReading reading = new SensorReading.AisPosition(
                vessel.mmsi(),
                latitude / UNITS_PER_DEGREE,
                longitude / UNITS_PER_DEGREE,
                deciknots / 10.0 * NmeaFields.MPS_PER_KNOT,
                decidegrees / 10.0);
        return new Message(timeS, payload.sentences(channel, 0).get(0), reading);
    }

    private static List<Message> name(Vessel vessel, double timeS, char channel) {
        String name = "VESSEL " + vessel.number();
        AisPayload payload;
        if (isClassA(vessel)) {
            payload = new AisPayload(5, vessel.mmsi()).put(32, 0).text(7, ""); // version, IMO number, call sign
            payload.text(NAME_CHARACTERS, name).put(42, 0); // ship type, size, kind of fix
            payload.put(9, 0).put(5, 24).put(6, 60); // no date, hour or minute of arrival
            payload.put(8, 0).text(NAME_CHARACTERS, "").put(2, 0); // draught, destination, flags
        } else {
            payload = new AisPayload(24, vessel.mmsi()).put(2, 0).text(NAME_CHARACTERS, name); // part A
        }
        return payload.sentences(channel, vessel.number() % 10).stream()
                .map(bytes -> new Message(timeS, bytes, new SensorReading.AisName(vessel.mmsi(), name)))
                .toList();
    }
}
