package whokeyed.sim.sensor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * An ADS-B receiver that writes BaseStation lines, as dump1090 does. Each aircraft sends a position and a velocity twice a
 * second, and its call sign every five seconds. What it sends is up to 0.6 s old. The receiver's clock keeps local time.
 *
 * @param heardShare the share of those messages that is received
 * @param sigmaM the error of a position, both east and north
 * @param start where own ship starts
 */
public record AdsbReceiver(SensorClock clock, double heardShare, double sigmaM, GeodeticPoint start) implements Sensor {
    /** Of one aircraft, all heard. */
    public static final double MESSAGES_A_SECOND = 4.2;

    private static final double PERIOD_S = 0.5;
    private static final int PERIODS_A_CALL_SIGN = 10;
    private static final double LONGEST_LATENCY_S = 0.6;
    private static final double METRES_PER_FOOT = 0.3048;
    private static final int FEET_A_STEP = 25;
    private static final DateTimeFormatter LOCAL =
            DateTimeFormatter.ofPattern("uuuu/MM/dd,HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.ofHours(2));

    @Override
    public List<Message> observe(World world, Random noise) {
        List<Message> messages = new ArrayList<>();
        for (Vessel aircraft :
                world.vessels().stream().filter(Vessel::isAircraft).toList()) {
            double latencyS = LONGEST_LATENCY_S * noise.nextDouble();
            double phaseS = PERIOD_S * noise.nextDouble();
            double[] timesS = new SensorClock(clock.worldS(phaseS), clock.ppm()).ticks(2 / PERIOD_S, world);
            for (int i = 0; i < timesS.length; i++) {
                if (noise.nextDouble() < heardShare) {
                    double trueS = timesS[i] - latencyS;
                    messages.add(
                            i % 2 == 0
                                    ? position(world, aircraft, timesS[i], trueS, noise)
                                    : velocity(world, aircraft, timesS[i], trueS));
                }
                if (i % (2 * PERIODS_A_CALL_SIGN) == 0 && noise.nextDouble() < heardShare) {
                    String callSign = "SIM" + aircraft.number();
                    messages.add(line(
                            timesS[i],
                            1,
                            aircraft,
                            String.format("%-8s,,,,,", callSign),
                            new SensorReading.AdsbCallSign(aircraft.address(), callSign)));
                }
            }
        }
        return messages;
    }

    private Message position(World world, Vessel aircraft, double timeS, double trueS, Random noise) {
        Position exact = aircraft.motion().positionAt(trueS);
        GeodeticPoint place = place(
                world,
                timeS,
                new Position(
                        exact.eastM() + sigmaM * noise.nextGaussian(), exact.northM() + sigmaM * noise.nextGaussian()));
        BigDecimal latitude = NmeaFields.decimal(place.latitudeDeg(), 5);
        BigDecimal longitude = NmeaFields.decimal(place.longitudeDeg(), 5);
        long feet = FEET_A_STEP * Math.round(aircraft.heightM() / METRES_PER_FOOT / FEET_A_STEP);
        return line(
                timeS,
                3,
                aircraft,
                "," + feet + ",,," + latitude + "," + longitude,
                new SensorReading.AdsbPosition(
                        aircraft.address(), latitude.doubleValue(), longitude.doubleValue(), feet * METRES_PER_FOOT));
    }

    /** The course is from the aircraft's own meridian, which far off is some degrees from the station's. */
    private Message velocity(World world, Vessel aircraft, double timeS, double trueS) {
        GeodeticPoint own = start.sailedTo(world.ownShip().positionAt(timeS));
        GeodeticPoint place = place(world, timeS, aircraft.motion().positionAt(trueS));
        double convergenceDeg = Math.IEEEremainder(place.longitudeDeg() - own.longitudeDeg(), 360)
                * StrictMath.sin(Math.toRadians((place.latitudeDeg() + own.latitudeDeg()) / 2));
        int course = Math.floorMod(Math.round(aircraft.motion().courseDegAt(trueS) + convergenceDeg), 360);
        long knots = Math.round(aircraft.motion().speedMps() / NmeaFields.MPS_PER_KNOT);
        return line(
                timeS,
                4,
                aircraft,
                ",," + knots + "," + course + ",,",
                new SensorReading.AdsbVelocity(aircraft.address(), knots * NmeaFields.MPS_PER_KNOT, course));
    }

    private GeodeticPoint place(World world, double timeS, Position position) {
        Position own = world.ownShip().positionAt(timeS);
        return start.sailedTo(own).sighted(own.bearingDegTo(position), own.rangeMTo(position));
    }

    /** With fields 11 to 16: call sign, feet, knots, track, latitude and longitude. */
    private Message line(double timeS, int type, Vessel aircraft, String fields, SensorReading reading) {
        String time = LOCAL.format(clock.utc(timeS));
        String line = String.format(
                Locale.ROOT, "MSG,%d,1,1,%06X,1,%s,%s,%s,,,,,,0\r\n", type, aircraft.address(), time, time, fields);
        return new Message(timeS, line.getBytes(US_ASCII), reading);
    }
}
