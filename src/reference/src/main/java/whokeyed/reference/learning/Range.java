package whokeyed.reference.learning;

/** The limits that an estimate is held to. */
public record Range(double least, double most) {
    public static final Range UNIT = new Range(0, 1);

    public double clamp(double value) {
        return Math.max(least, Math.min(most, value));
    }
}
