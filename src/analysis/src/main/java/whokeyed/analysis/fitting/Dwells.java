package whokeyed.analysis.fitting;

/** The mean shape of a record between its edges. Levels are flat, a wave bulges, and a ramp tilts. */
final class Dwells {
    private static final int SHORTEST = 10;

    /** As shares of the gap between the levels. A sine bulges by 0.34, and a ramp tilts by 0.65. */
    private static final double BULGE = 0.17;

    private static final double TILT = 0.3;

    /** The early, middle and late parts of a dwell, as shares of it. They keep clear of the edges. */
    private static final double[][] PARTS = {{0.1, 0.25}, {0.35, 0.65}, {0.75, 0.9}};

    private Dwells() {}

    /**
     * Whether the fit has cut a wave or a ramp in two. A slow edge or a droop is neither: it bends one end of a dwell,
     * and in opposite senses on the two levels.
     *
     * @param left each sample less its level, with outliers missing or clipped
     * @param contrast the gap in sigmas
     */
    static boolean areCurved(double[] left, double[] pHigh, double gap, double contrast) {
        double[][] sums = new double[2][PARTS.length];
        double[][] counts = new double[2][PARTS.length];
        int start = 0;
        for (int end = 1; end <= left.length; end++) {
            int state = pHigh[start] > 0.5 ? 1 : 0;
            if (end < left.length && (pHigh[end] > 0.5) == (state == 1)) {
                continue;
            }
            int length = end - start;
            for (int part = 0; part < PARTS.length && length >= SHORTEST; part++) {
                for (int i = (int) (PARTS[part][0] * length); i < PARTS[part][1] * length; i++) {
                    if (!Double.isNaN(left[start + i])) {
                        sums[state][part] += left[start + i] / gap;
                        counts[state][part]++;
                    }
                }
            }
            start = end;
        }
        double[] low = means(sums[0], counts[0]);
        double[] high = means(sums[1], counts[1]);
        double chance = 2 / contrast / Math.sqrt(Math.min(counts[0][0], counts[1][0]));
        double bulge = (Math.min(low[0], low[2]) - low[1] + high[1] - Math.max(high[0], high[2])) / 2;
        double rising = Math.min(low[2] - low[0], high[2] - high[0]);
        double falling = Math.min(low[0] - low[2], high[0] - high[2]);
        return bulge > BULGE + chance / 2 || Math.max(rising, falling) > TILT + chance;
    }

    private static double[] means(double[] sums, double[] counts) {
        return new double[] {sums[0] / counts[0], sums[1] / counts[1], sums[2] / counts[2]};
    }
}
