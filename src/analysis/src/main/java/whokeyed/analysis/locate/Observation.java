package whokeyed.analysis.locate;

/** A compass bearing of the target, with when (seconds) and where (metres) the observer took it. */
public record Observation(double time, double east, double north, double bearingDeg) {
    public Observation {
        if (!Double.isFinite(time + east + north + bearingDeg)) {
            throw new IllegalArgumentException("a bearing, its time and its position must be finite numbers");
        }
    }
}
