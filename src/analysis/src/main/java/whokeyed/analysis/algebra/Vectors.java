package whokeyed.analysis.algebra;

/** Sums on bare arrays, in place. These are the solvers' inner loops, where Hipparchus would copy at every step. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** sum ← sum + weight v */
    public static void add(double[] sum, double[] v, double weight) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * v[i];
        }
    }

    /** sum ← sum + weight v vᵀ. The brackets keep a symmetric sum symmetric to the last bit. */
    public static void addOuter(double[][] sum, double[] v, double weight) {
        for (int i = 0; i < v.length; i++) {
            for (int j = 0; j < v.length; j++) {
                sum[i][j] += weight * (v[i] * v[j]);
            }
        }
    }
}
