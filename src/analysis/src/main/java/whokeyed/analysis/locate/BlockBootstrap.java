package whokeyed.analysis.locate;

import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * The covariance of a sum of scores that are correlated in time. Each resample cuts the record into blocks and flips
 * their signs at random. Blocks stay where they are, because the geometry and the noise change along the record.
 */
final class BlockBootstrap {
    /** The fewest bearings for each parameter. */
    static final int LEAST_BEARINGS = 10;

    private static final int RESAMPLES = 1000;

    private BlockBootstrap() {}

    static RealMatrix covariance(double[][] scores, double correlation) {
        int count = scores.length;
        int size = scores[0].length;
        int length = blockLength(count, size, correlation);
        double[][] running = new double[count + 1][size];
        for (int k = 0; k < count; k++) {
            running[k + 1] = MathArrays.ebeAdd(running[k], scores[k]);
        }
        SplittableRandom random = new SplittableRandom(1);
        double[][] sum = new double[size][size];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double[] total = new double[size];
            for (int from = -random.nextInt(length); from < count; from += length) {
                double sign = random.nextBoolean() ? 1 : -1;
                double[] before = running[Math.max(from, 0)];
                double[] after = running[Math.min(from + length, count)];
                for (int i = 0; i < size; i++) {
                    total[i] += sign * (after[i] - before[i]);
                }
            }
            Bearings.addOuter(sum, total, 1.0 / RESAMPLES);
        }
        // The fit has absorbed one block's worth of noise for each parameter.
        return new Array2DRowRealMatrix(sum, false).scalarMultiply(count / (count - (double) size * length));
    }

    /** Twice the length of least squared error for first-order noise, since short blocks err towards confidence. */
    private static int blockLength(int count, int parameters, double correlation) {
        double memory = Math.max(1, 2 * correlation / (1 - correlation * correlation));
        return (int) Math.max(1, Math.min(2 * Math.cbrt(1.5 * count * memory * memory), count / (4.0 * parameters)));
    }
}
