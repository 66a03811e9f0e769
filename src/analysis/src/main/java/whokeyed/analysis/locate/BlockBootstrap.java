package whokeyed.analysis.locate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import whokeyed.analysis.algebra.Vectors;

/**
 * The covariance of a sum of scores that are correlated in time. Each resample cuts the record into blocks and flips
 * their signs at random. Blocks stay where they are, because the geometry and the noise change along the record.
 */
final class BlockBootstrap {
    /** The fewest bearings for each parameter. */
    static final int LEAST_BEARINGS = 10;

    private static final int RESAMPLES = 1000;

    private BlockBootstrap() {}

    /** A bearing's score is its gradient times its residual, both weighted; inverse is (Σ ∇∇ᵀ)⁻¹. */
    static RealMatrix covariance(double[][] gradients, double[] residuals, RealMatrix inverse, double correlation) {
        int size = gradients[0].length;
        int length = blockLength(residuals.length, size, correlation);
        double[][] blocks = new double[residuals.length + length - 1][];
        Arrays.setAll(
                blocks,
                last -> score(
                        gradients,
                        residuals,
                        inverse,
                        Math.max(0, last + 1 - length),
                        Math.min(last + 1, residuals.length)));
        SplittableRandom random = new SplittableRandom(1);
        double[][] sum = new double[size][size];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double[] total = new double[size];
            for (int last = random.nextInt(length); last < blocks.length; last += length) {
                double sign = random.nextBoolean() ? 1 : -1;
                for (int i = 0; i < size; i++) {
                    total[i] += sign * blocks[last][i];
                }
            }
            Vectors.addOuter(sum, total, 1.0 / RESAMPLES);
        }
        return new Array2DRowRealMatrix(sum, false);
    }

    /** A block's score, to first order as if the path had been fitted without it: the fit hides part of its noise. */
    private static double[] score(double[][] gradients, double[] residuals, RealMatrix inverse, int from, int to) {
        double[] score = new double[gradients[0].length];
        for (int k = from; k < to; k++) {
            Vectors.add(score, gradients[k], residuals[k]);
        }
        double[] pull = inverse.operate(score);
        for (int k = from; k < to; k++) {
            Vectors.add(score, gradients[k], Vectors.dot(gradients[k], pull));
        }
        return score;
    }

    /** Twice the length of least squared error for first-order noise, since short blocks err towards confidence. */
    private static int blockLength(int count, int parameters, double correlation) {
        double memory = Math.max(1, 2 * correlation / (1 - correlation * correlation));
        return (int) Math.max(1, Math.min(2 * Math.cbrt(1.5 * count * memory * memory), count / (4.0 * parameters)));
    }
}
