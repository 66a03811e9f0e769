package whokeyed.runtime.decode;

import whokeyed.dsp.math.Q32;

/** One report of a vessel or an aircraft, in the units of {@link Reports}. Any number may be {@link Reports#ABSENT}. */
public final class TargetReport {
    /** The bit of an aircraft's number that marks an address which ICAO has not allotted. */
    public static final int NOT_ICAO = 1 << 24;

    /** How well the sensor holds the target. */
    public enum Status {
        TRACKING,
        ACQUIRING,
        LOST
    }

    /** Whether it comes from AIS, and not from a radar. */
    public boolean ais;

    /** Whether it comes from an ADS-B receiver. */
    public boolean adsb;

    /** The radar's target number, the MMSI, or an aircraft's address. */
    public int number;

    public Status status = Status.TRACKING;
    public final Name name = new Name();
    public long range;
    public long bearing;
    public North bearingFrom = North.TRUE;
    public long lat;
    public long lon;
    public long speed;
    public long course;

    /** Whether speed and course are the motion relative to own ship's. */
    public boolean relativeMotion;

    /** True, from own transponder only. */
    public long heading;

    /** Whether it is of an aircraft, and whether that is said to be on the ground. */
    public boolean aircraft;

    public boolean onGround;

    /** An aircraft's, above sea level. */
    public long height;

    /** A vessel's size, and how far its farthest end or side is from the position that it reports. */
    public long length;

    public long beam;
    public long reach;

    /** Starts a report that says nothing yet. */
    void begin(boolean fromAis, int newNumber) {
        ais = fromAis;
        number = newNumber;
        status = Status.TRACKING;
        name.clear();
        range = Reports.ABSENT;
        bearing = Reports.ABSENT;
        bearingFrom = North.TRUE;
        lat = Reports.ABSENT;
        lon = Reports.ABSENT;
        speed = Reports.ABSENT;
        course = Reports.ABSENT;
        relativeMotion = false;
        adsb = false;
        heading = Reports.ABSENT;
        aircraft = false;
        onGround = false;
        height = Reports.ABSENT;
        length = Reports.ABSENT;
        beam = Reports.ABSENT;
        reach = Reports.ABSENT;
    }

    /** Takes a vessel's size as AIS gives it: whole metres from its position, all 0 if it is not known. */
    void size(int toBow, int toStern, int toPort, int toStarboard) {
        if (toBow + toStern > 0) {
            length = (toBow + toStern) * Q32.ONE;
            beam = (toPort + toStarboard) * Q32.ONE;
            reach = Math.max(Math.max(toBow, toStern), Math.max(toPort, toStarboard)) * Q32.ONE;
        }
    }
}
