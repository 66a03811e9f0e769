package whokeyed.analysis.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Shorter forms of a record, on which trial fits are cheap. */
final class Excerpt {
    private static final int PIECES = 32;

    private Excerpt() {}

    /**
     * At most {@code length} samples, in pieces. Pieces are ranked by their mean and taken evenly from first to last, so
     * a level that occurs once in a long record is still among them.
     */
    static double[] of(double[] samples, int length) {
        if (samples.length <= length) {
            return samples;
        }
        int piece = length / PIECES;
        double[] means = means(samples, piece);
        int[] ranked = IntStream.range(0, means.length)
                .filter(i -> !Double.isNaN(means[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> means[i]))
                .mapToInt(i -> i)
                .toArray();
        int pieces = Math.min(PIECES, ranked.length);
        int[] chosen = IntStream.range(0, pieces)
                .map(i -> ranked[(int) (i * (ranked.length - 1L) / Math.max(1, pieces - 1))])
                .sorted()
                .toArray();
        double[] excerpt = new double[pieces * piece];
        Arrays.fill(excerpt, Double.NaN);
        for (int i = 0; i < pieces; i++) {
            int from = chosen[i] * piece;
            System.arraycopy(samples, from, excerpt, i * piece, Math.min(piece, samples.length - from));
        }
        return excerpt;
    }

    /** The mean of each run of {@code length} samples; NaN where all are missing. */
    static double[] means(double[] samples, int length) {
        double[] means = new double[(samples.length + length - 1) / length];
        for (int i = 0; i < means.length; i++) {
            double sum = 0;
            int present = 0;
            for (int j = i * length; j < Math.min(samples.length, (i + 1) * length); j++) {
                if (!Double.isNaN(samples[j])) {
                    sum += samples[j];
                    present++;
                }
            }
            means[i] = sum / present;
        }
        return means;
    }
}
