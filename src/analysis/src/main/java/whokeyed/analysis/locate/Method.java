package whokeyed.analysis.locate;

/** How the bearings are weighed. */
public enum Method {
    /** Least squares: all alike. */
    LSE,
    /** Maximum likelihood: each by the noise that the finder and the target's wandering give it. */
    MLE,
    /** Andrews's sine: outliers get no weight. */
    ROBUST
}
