package whokeyed.dsp.kalman;

/** A constant matrix. Its entries convert between units, so each has its own binary point. Exact for any double. */
final class Coefficients {
    private final long[][] mantissas;
    private final int[][] exponents;

    Coefficients(double[][] values) {
        mantissas = new long[values.length][values[0].length];
        exponents = new int[values.length][values[0].length];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values[i].length; j++) {
                exponents[i][j] = Math.getExponent(values[i][j]) - 52;
                mantissas[i][j] = (long) Math.scalb(values[i][j], -exponents[i][j]);
            }
        }
    }

    /** Adds one row of the product of this matrix and {@code right} to a row of {@code sum}, and normalises it. */
    void addProduct(int row, Block right, Block sum, int sumRow) {
        for (int j = 0; j < mantissas[row].length; j++) {
            sum.add(sumRow, mantissas[row][j], exponents[row][j], right, j);
        }
        sum.normalise(sumRow);
    }
}
