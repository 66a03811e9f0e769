package whokeyed.analysis.reconcile;

/** A stretch that could not be reconciled. */
public record Finding(double start, double end, Kind kind) {
    /** Why. */
    public enum Kind {
        /** A sensor has no samples. */
        GAP,
        /** No corrections were found within the sensors' precision. */
        DISAGREEMENT
    }
}
