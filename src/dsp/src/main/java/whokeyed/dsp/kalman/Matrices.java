package whokeyed.dsp.kalman;

/** The little matrix algebra in double that constructors need. */
final class Matrices {
    /** A correlation matrix is taken as symmetric and semidefinite if it is this close to being so. */
    private static final double TOLERANCE = 1e-9;

    private static final double SMALLEST_PIVOT = 1e-14;

    private Matrices() {}

    static void require(boolean condition, String reason) {
        if (!condition) {
            throw new IllegalArgumentException(reason);
        }
    }

    static void requireShape(String name, double[][] a, int height, int width) {
        require(a.length == height, name + " must have " + height + " rows, not " + a.length);
        for (double[] row : a) {
            require(row.length == width, name + " must have " + width + " columns, not " + row.length);
            for (double entry : row) {
                require(Double.isFinite(entry), name + " must be finite, but holds " + entry);
            }
        }
    }

    static double[][] product(double[][] a, double[][] b) {
        double[][] c = new double[a.length][b[0].length];
        for (int i = 0; i < c.length; i++) {
            for (int j = 0; j < c[i].length; j++) {
                for (int k = 0; k < b.length; k++) {
                    c[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return c;
    }

    /** A B Aᵀ. */
    static double[][] congruence(double[][] a, double[][] b) {
        return product(product(a, b), transpose(a));
    }

    static double[][] transpose(double[][] a) {
        double[][] t = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < t.length; j++) {
                t[j][i] = a[i][j];
            }
        }
        return t;
    }

    /** A + k B. */
    static double[][] sum(double[][] a, double k, double[][] b) {
        double[][] c = new double[a.length][a[0].length];
        for (int i = 0; i < c.length; i++) {
            for (int j = 0; j < c[i].length; j++) {
                c[i][j] = a[i][j] + k * b[i][j];
            }
        }
        return c;
    }

    static double[][] scaled(double k, double[][] a) {
        return sum(new double[a.length][a[0].length], k, a);
    }

    static double[][] plusIdentity(double[][] a) {
        double[][] c = scaled(1, a);
        for (int i = 0; i < c.length; i++) {
            c[i][i] += 1;
        }
        return c;
    }

    static double length(double[] row) {
        double length = 0;
        for (double entry : row) {
            length = StrictMath.hypot(length, entry);
        }
        return length;
    }

    /**
     * An S with S Sᵀ = A, by Cholesky's method with pivoting. Every test is relative to the diagonal, so units do not
     * matter. The columns beyond A's rank are zero.
     */
    static double[][] root(String name, double[][] a) {
        int n = a.length;
        double[][] rest = a;
        double[][] columns = new double[n][n];
        for (double[] column : columns) {
            int pivot = -1;
            double largest = SMALLEST_PIVOT;
            for (int i = 0; i < n; i++) {
                if (a[i][i] > 0 && rest[i][i] / a[i][i] > largest) {
                    pivot = i;
                    largest = rest[i][i] / a[i][i];
                }
            }
            for (int i = 0; i < n && pivot >= 0; i++) {
                column[i] = rest[i][pivot] / StrictMath.sqrt(rest[pivot][pivot]);
            }
            double[][] row = {column};
            rest = sum(rest, -1, product(transpose(row), row));
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                require(
                        Math.abs(rest[i][j]) <= TOLERANCE * StrictMath.sqrt(a[i][i]) * StrictMath.sqrt(a[j][j]),
                        name + " must be symmetric and positive semidefinite");
            }
        }
        return transpose(columns);
    }
}
