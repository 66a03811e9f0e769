package whokeyed.dsp.finder;

/**
 * All that a finder's model says of one call's bearing, in a form that can be crossed with other finders': a narrow
 * Gaussian, a wide one, the narrow one reversed, and a uniform rest. The shares add up to 1.
 */
public final class ErrorMixture {
    /** The caller's direction from the bow, by the best single deviation curve. */
    public int direction;

    public long coreVariance;
    public long wideVariance;

    /** The variance of one Gaussian in place of both, without the rare calls whose error is wide. */
    public long variance;

    public long core;
    public long wide;
    public long reversed;

    /** That the bearing says nothing: the finder is wrong on this call, or its offset is not the one believed. */
    public long astray;

    /** The first of those two alone. */
    public long wrong;

    /** An empty mixture. */
    public ErrorMixture() {}
}
