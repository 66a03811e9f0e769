package whokeyed.analysis.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the bulk of a record lies, judged so that outliers do not count.
 *
 * @param width the standard deviation, were the record Gaussian; zero only when all samples are equal
 * @param rounding the noise that the samples' own resolution adds
 */
record Spread(double centre, double width, double rounding) {
    private static final int MOST_SORTED = 50_000;

    /** From the 5th to the 95th percentile of a Gaussian, in standard deviations. */
    private static final double NINETY_PERCENT = 3.29;

    static Spread of(double[] samples) {
        double[] sorted = sorted(samples);
        int n = sorted.length;
        double centre = sorted[n / 2];
        double width = (sorted[n - 1 - n / 20] - sorted[n / 20]) / NINETY_PERCENT;
        if (width == 0) {
            width = Arrays.stream(samples)
                    .map(sample -> Math.abs(sample - centre))
                    .filter(distance -> distance > 0)
                    .min()
                    .orElse(0);
        }
        double[] steps = IntStream.range(1, n)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        // With so few values, a step is the signal and not the resolution, unless another step dwarfs it.
        boolean coded = steps.length > 2 || (steps.length == 2 && steps[1] > 2.5 * steps[0]);
        return new Spread(centre, width, coded ? steps[(steps.length - 1) / 2] / Math.sqrt(12) : 0);
    }

    /** The quantiser's step, or 0 if the record has too few values to show it. */
    double step() {
        return rounding * Math.sqrt(12);
    }

    /** A selection of the samples that are present, in rising order. Its stride is uneven, to miss no periodic part. */
    static double[] sorted(double[] samples) {
        double[] chosen = new double[Math.min(samples.length, MOST_SORTED)];
        long present = Arrays.stream(samples).filter(Double::isFinite).count();
        long stride = Math.max(1, (present + chosen.length - 1) / Math.max(1, chosen.length));
        int count = 0;
        long seen = 0;
        long next = 0;
        for (double sample : samples) {
            if (Double.isFinite(sample) && seen++ == next && count < chosen.length) {
                chosen[count++] = sample;
                next = count * stride + count * (count + 1L) / 2 % stride;
            }
        }
        Arrays.sort(chosen, 0, count);
        return Arrays.copyOf(chosen, count);
    }
}
