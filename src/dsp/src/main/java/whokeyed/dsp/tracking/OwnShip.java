package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The ship or station that carries the sensors.
 *
 * <p>Tracks live in a flat frame in which own position is the sum of the steps from fix to fix. Each report is placed
 * from where own ship is at that moment, so the frame needs no origin on the chart and never has to be moved. Until
 * there is a fix, own ship is at rest at zero. Metres and metres a second are Q32; angles are binary.
 */
public final class OwnShip {
    private static final long METRES_PER_DEGREE = Q32.of(111_200);
    private static final long LONGEST_RECKONING_US = 10_000_000;
    private static final int ROUNDS = 3;
    private static final int ROUNDS_FAR_OFF = 12;
    private static final long FAR_OFF = 100_000 * Q32.ONE;

    private final Q32 q;
    private final Heading heading;
    private final Vector fixPosition = new Vector();
    private final Vector velocity = new Vector();
    private final Vector step = new Vector();
    private boolean fixed;
    private int lat;
    private int lon;
    private long fixUs;

    /** A platform with no position and no heading yet. */
    public OwnShip(Q32 q) {
        this.q = q;
        this.heading = new Heading(q);
    }

    public void fix(long nowUs, int newLat, int newLon) {
        if (fixed && Geodesy.offset(q, lat, lon, newLat, newLon, step)) {
            fixPosition.add(q, step, Q32.ONE);
        }
        fixed = true;
        lat = newLat;
        lon = newLon;
        fixUs = nowUs;
    }

    /** Sets the speed and course over ground. */
    public void motion(long speed, int course) {
        velocity.setPolar(speed, course);
    }

    public void heading(long nowUs, int trueHeading) {
        heading.update(nowUs, trueHeading);
    }

    /** Whether there is a heading that is fresh enough to use. */
    public boolean knowsHeading(long nowUs) {
        return heading.known(nowUs, velocity.length() > Q32.ONE / 2);
    }

    public int headingAt(long whenUs) {
        return heading.at(whenUs);
    }

    /** Finds own position, by dead reckoning for up to ten seconds from the last fix. */
    public void positionAt(long whenUs, Vector result) {
        result.set(fixPosition);
        if (fixed) {
            result.add(
                    q, velocity, Q32.seconds(Q32.clamp(whenUs - fixUs, -LONGEST_RECKONING_US, LONGEST_RECKONING_US)));
        }
    }

    public boolean hasFix() {
        return fixed;
    }

    /**
     * Fills in a plot's time, observer, range and bearing from a latitude and longitude. It needs a fix.
     *
     * @return false when the place is more than 120 NM away
     */
    public boolean locate(long whenUs, int placeLat, int placeLon, Plot plot) {
        return locate(whenUs, placeLat, placeLon, Geodesy.SURFACE, plot);
    }

    /** The same for an aircraft, out to 300 NM. */
    public boolean locateAloft(long whenUs, int placeLat, int placeLon, Plot plot) {
        return locate(whenUs, placeLat, placeLon, Geodesy.ALOFT, plot);
    }

    private boolean locate(long whenUs, int placeLat, int placeLon, long cosOfFarthest, Plot plot) {
        boolean near = Geodesy.offset(q, lat, lon, placeLat, placeLon, cosOfFarthest, step);
        plot.timeUs = whenUs;
        positionAt(whenUs, plot.observer);
        step.add(q, fixPosition, Q32.ONE);
        step.subtract(plot.observer);
        plot.range = step.length();
        plot.bearing = step.bearing();
        return near;
    }

    /** Finds a latitude and longitude in the frame. It needs a fix, and returns false beyond 120 NM. */
    public boolean toFrame(int placeLat, int placeLon, Vector result) {
        boolean near = Geodesy.offset(q, lat, lon, placeLat, placeLon, result);
        result.add(q, fixPosition, Q32.ONE);
        return near;
    }

    /** The convergence of the meridians: what a true bearing at a place has more than the same line in the frame. */
    public int convergence(int placeLat, int placeLon) {
        return (int) Q32.part(placeLon - lon, Angles.sin(lat + (placeLat - lat) / 2));
    }

    /** Turns a position in the frame into Q32 degrees east and north. Each round gains about two digits, or far off one. */
    public void toDegrees(Vector position) {
        position.subtract(fixPosition);
        int placeLat = lat;
        int placeLon = lon;
        step.set(0, 0);
        int rounds = Math.abs(position.east) + Math.abs(position.north) > FAR_OFF ? ROUNDS_FAR_OFF : ROUNDS;
        for (int round = 0; round < rounds; round++) {
            long metresPerDegreeEast = Math.max(Q32.ONE, q.mul(METRES_PER_DEGREE, Angles.cos(placeLat)));
            placeLon += Angles.ofDegreesQ32(q.div(position.east - step.east, metresPerDegreeEast));
            placeLat += Angles.ofDegreesQ32(q.div(position.north - step.north, METRES_PER_DEGREE));
            Geodesy.offset(q, lat, lon, placeLat, placeLon, step);
        }
        position.set(Angles.degreesQ32(placeLon), Angles.degreesQ32(placeLat));
    }

    /** Brings a target's velocity, over ground or relative to own ship, into the frame of the tracks. */
    public void intoFrame(Vector targetVelocity, boolean relative) {
        if (relative == fixed) {
            targetVelocity.add(q, velocity, relative ? Q32.ONE : -Q32.ONE);
        }
    }
}
