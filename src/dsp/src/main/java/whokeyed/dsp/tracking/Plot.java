package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Q32;

/** One measured position of a target: a reusable argument for {@link Track}. Numbers are Q32. */
public final class Plot {
    /** The {@link #processNoise} of a vessel under way. */
    public static final long UNDER_WAY_PROCESS_NOISE = Q32.of(0.2);

    public long timeUs;

    /** Where the sensor was, in the frame of the tracks. */
    public final Vector observer = new Vector();

    /** Metres, up to 600 km. */
    public long range;

    /** True, as a binary angle. */
    public int bearing;

    /** Square metres, along the bearing. */
    public long varianceAlong;

    /** Square metres, across it. */
    public long varianceAcross;

    /** Whether the sensor gave {@link #velocity}. */
    public boolean hasVelocity;

    /** Metres a second, in the frame of the tracks. */
    public final Vector velocity = new Vector();

    /** The variance of each component of that velocity. */
    public long velocityVariance;

    /** How freely the target manoeuvres: the density of its white acceleration, in m²/s³. */
    public long processNoise;

    /** An empty plot. */
    public Plot() {}
}
