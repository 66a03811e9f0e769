package whokeyed.dsp.tracking;

/** The bearing on which a target is believed to lie: a reusable result. */
public final class Sighting {
    /** True, as a binary angle. */
    public int bearing;

    /** Q32 square degrees. */
    public long variance;

    /** An empty sighting. */
    public Sighting() {}
}
