package whokeyed.dsp.association;

/** One target's side of a call. */
final class Row {
    final int slot;

    /** The target's bearing, and the variance of that, by the {@link Window}'s cell. */
    final int[] bearing = new int[Window.CAPACITY];

    final long[] variance = new long[Window.CAPACITY];
    /** The residuals of the bearings that have left the window. */
    final Residuals settled = new Residuals();

    /** As in {@link Candidates#generation}. */
    long generation;

    /** Whether it has passed the gate. Until then the rest is not kept. */
    boolean inPlay;

    /** As last judged: the mean residual, the mean variance of the track, and the score, then its exponential. */
    int mean;

    long trackVariance;
    long score;

    Row(int slot) {
        this.slot = slot;
    }
}
