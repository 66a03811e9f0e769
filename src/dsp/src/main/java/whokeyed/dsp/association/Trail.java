package whokeyed.dsp.association;

/** What is kept of a target inside a call's gate. */
final class Trail {
    /** The target's bearing, and the variance of that, by the {@link BearingWindow}'s cell. */
    final int[] bearing = new int[BearingWindow.CAPACITY];

    final long[] variance = new long[BearingWindow.CAPACITY];

    /** The residuals of the bearings that have left the window. */
    final AngleMoments settled = new AngleMoments();

    int slot;

    /** As last judged: the drift of its residuals, with its variance and likelihood if it is the caller. */
    long drift;

    long driftVariance;
    long driftLogLikelihood;
}
