package whokeyed.analysis.locate;

/**
 * A compass bearing of the target, with when (seconds) and where (metres) the observer took it.
 *
 * @param relativeSigma its error as a multiple of {@link KnownNoise#sigmaDeg}
 */
public record Observation(double time, double east, double north, double bearingDeg, double relativeSigma) {
    public Observation {
        if (!Double.isFinite(time + east + north + bearingDeg)) {
            throw new IllegalArgumentException("a bearing, its time and its position must be finite numbers");
        }
        if (!(relativeSigma > 0 && Double.isFinite(relativeSigma))) {
            throw new IllegalArgumentException("a bearing's relative sigma must be a number above 0");
        }
    }

    /** One that is as good as any other. */
    public Observation(double time, double east, double north, double bearingDeg) {
        this(time, east, north, bearingDeg, 1);
    }
}
