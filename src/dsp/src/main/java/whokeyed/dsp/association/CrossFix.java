package whokeyed.dsp.association;

import whokeyed.dsp.tracking.Vector;

/** Where the bearings of a caller cross, with the ellipse that holds it 95 times in 100. Lengths are Q32 metres. */
public final class CrossFix {
    /** Whether there is a fix, and if not, why. */
    public enum Quality {
        GOOD,
        /** Fewer than two finders have a bearing. */
        ONE_LINE,
        /** The lines are too nearly parallel, as they are along the baseline and far away. */
        POOR_CUT,
        /** The lines cross nowhere, or in several places. */
        AMBIGUOUS
    }

    public Quality quality = Quality.ONE_LINE;

    /** In the frame of the {@link PlanView}. */
    public final Vector position = new Vector();

    /** The semi-axes, and the direction of the major one as a binary angle. */
    public long major;

    public long minor;
    public int direction;

    CrossFix() {}
}
