package whokeyed.dsp.association;

/** Coleman's four choices of what to smooth before bearings are compared. */
public enum Smoothing {
    /** Both: the call's mean bearing against the tracks. */
    RDS(true, true),

    /** The radar only: each bearing against the tracks. His advice for moving targets. */
    RS(true, false),

    /** The direction finder only: the call's mean bearing against the raw reports. */
    DS(false, true),

    /** Neither: each bearing against the raw reports. */
    NS(false, false);

    private final boolean radar;
    private final boolean finder;

    Smoothing(boolean radar, boolean finder) {
        this.radar = radar;
        this.finder = finder;
    }

    public boolean smoothsRadar() {
        return radar;
    }

    public boolean smoothsFinder() {
        return finder;
    }
}
