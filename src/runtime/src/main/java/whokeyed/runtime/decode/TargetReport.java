package whokeyed.runtime.decode;

/** One report of a vessel, in the units of {@link Reports}. Any number may be {@link Reports#ABSENT}. */
public final class TargetReport {
    /** How well the sensor holds the target. */
    public enum Status {
        TRACKING,
        ACQUIRING,
        LOST
    }

    /** Whether it comes from AIS, and not from a radar. */
    public boolean ais;

    /** The radar's target number, or the MMSI. */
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
    }
}
