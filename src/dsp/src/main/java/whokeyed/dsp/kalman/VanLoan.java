package whokeyed.dsp.kalman;

import static whokeyed.dsp.kalman.Matrices.congruence;
import static whokeyed.dsp.kalman.Matrices.plusIdentity;
import static whokeyed.dsp.kalman.Matrices.product;
import static whokeyed.dsp.kalman.Matrices.scaled;
import static whokeyed.dsp.kalman.Matrices.sum;
import static whokeyed.dsp.kalman.Matrices.transpose;

/**
 * Exact discretisation: Φ = exp(F T), and the noise of one period, ∫ exp(F t) W exp(F t)ᵀ dt.
 *
 * <p>Van Loan's exp([F W; 0 -Fᵀ] h) holds Φ at the upper left and the noise times Φ⁻ᵀ at the upper right. Its lower
 * right overflows for a stiff F, so it is taken over a short h, which is then doubled up to T. The doubling carries
 * Φ - I, so that a slow state keeps its digits beside a fast one.
 */
final class VanLoan {
    private static final int TERMS = 24;
    private static final int FEWEST_DOUBLINGS = 4;

    final double[][] transition;
    final double[][] noise;

    VanLoan(double[][] f, double[][] w, double period) {
        int n = f.length;
        double norm = 0;
        for (double[] row : f) {
            norm += Matrices.length(row) * period;
        }
        int doublings = FEWEST_DOUBLINGS + Math.max(0, Math.getExponent(norm));
        double h = Math.scalb(period, -doublings);
        double[][] change = new double[n][n];
        double[][] corner = new double[n][n];
        // The upper blocks of each term of the series.
        double[][] left = plusIdentity(change);
        double[][] right = corner;
        for (int k = 1; k <= TERMS; k++) {
            right = scaled(h / k, sum(product(left, w), -1, product(right, transpose(f))));
            left = scaled(h / k, product(left, f));
            change = sum(change, 1, left);
            corner = sum(corner, 1, right);
        }
        double[][] gathered = product(corner, transpose(plusIdentity(change)));
        for (int i = 0; i < doublings; i++) {
            gathered = sum(gathered, 1, congruence(plusIdentity(change), gathered));
            change = sum(product(change, change), 2, change);
        }
        transition = plusIdentity(change);
        noise = gathered;
    }
}
