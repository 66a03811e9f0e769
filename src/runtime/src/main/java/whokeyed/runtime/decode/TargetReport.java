package whokeyed.runtime.decode;

/** One report of a vessel, in the units of {@link Reports}. Any number may be {@link Reports#ABSENT}. */
public final class TargetReport {
    /** How well the sensor holds the target. */
    public enum Status {
        TRACKING,
        ACQUIRING,
        LOST
    }

    /** The radar's target number. */
    public int number;

    public Status status = Status.TRACKING;
    public final Name name = new Name();
    public long range;
    public long bearing;
    public North bearingFrom = North.TRUE;
    public long speed;
    public long course;

    /** Whether speed and course are the motion relative to own ship's. */
    public boolean relativeMotion;
}
