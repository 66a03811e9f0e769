package whokeyed.analysis.telegraph;

/**
 * A sensor's own figures, and how they map to the continuous-time theory of {@link Prediction}.
 *
 * @param contrast the distance between the levels in sigmas, 2A/σ
 * @param riseRate switches per second from low to high
 * @param fallRate switches per second from high to low
 */
public record SampledSensor(double contrast, double riseRate, double fallRate, double rateHz) {
    private static final double MOST_CONTRAST = 1;
    private static final double FEWEST_SAMPLES_PER_SWITCH = 20;

    /** ν: switches per second in the long run. Errors gather at switches, so unequal rates are matched by this. */
    public double switchRate() {
        return 2 / (1 / riseRate + 1 / fallRate);
    }

    /** γ = (σ/A)² νΔ. */
    public double gamma() {
        return 4 / (contrast * contrast) * switchRate() / rateHz;
    }

    /** The whole samples that cover a time given in units of 1/ν. */
    public long samples(double switchingTimes) {
        return (long) Math.ceil(switchingTimes / switchRate() * rateHz);
    }

    /** Whether one sample says so much that the filter's log-odds move in jumps, where the theory has them diffuse. */
    public boolean samplesAreStrong() {
        return contrast > MOST_CONTRAST;
    }

    /** Whether a level lasts only a few samples. */
    public boolean samplesAreSparse() {
        return rateHz < FEWEST_SAMPLES_PER_SWITCH * Math.max(riseRate, fallRate);
    }

    public boolean ratesAreEqual() {
        return riseRate == fallRate;
    }
}
