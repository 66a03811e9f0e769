package whokeyed.analysis.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import whokeyed.analysis.algebra.Vectors;

/**
 * An inertial sensor beside one that it is held against, with no corrections but a bias. On each of a row of
 * overlapping triangular windows w, and with R the turn from the driver's axes to the observer's,
 *
 * <pre>observed change = ∫ w R (A · driver − bias) dt</pre>
 *
 * where A is the identity unless the driver is at fault. Changes are in units of {@link #tolerance}.
 */
final class SensorPair {
    static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    private static final int PERIODS_IN_WINDOW = 4;
    private static final int LEAST_STEPS = 32;
    private static final int MOST_STEPS = 4096;
    private static final int REWEIGHTINGS = 6;

    final Observable kind;
    final SensorSamples driver;
    final SensorSamples observer;
    final SensorSamples attitude;
    final ErrorBounds bounds;
    final double precision;
    /** Half a window's base, and the step from one to the next. */
    final double seconds;
    /** The miss on a window that is still ordinary. Averaging leaves a small part of the observer's precision. */
    final double tolerance;

    final List<Window> windows = new ArrayList<>();

    /** For each row of R: ∫ w R_i driver_j dt at 3i + j, and ∫ w R_i dt. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Window(double time, double[][] driven, double[][] turned) {}

    /** The misses on each window, empty where nothing was observed, and the sum of their losses. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Fit(double[] bias, double factor, double[][] misses, double cost, int count) {}

    SensorPair(
            Observable kind,
            SensorSamples driver,
            ErrorBounds bounds,
            SensorSamples attitude,
            SensorSamples observer,
            double precision) {
        this.kind = kind;
        this.driver = driver;
        this.bounds = bounds;
        this.attitude = attitude;
        this.observer = observer;
        this.precision = precision;
        seconds = Math.max(kind.windowSeconds, PERIODS_IN_WINDOW * Math.max(driver.period(), observer.period()));
        tolerance = kind == Observable.HEIGHT ? precision / seconds : precision / 4;
        CubicTrack track = new CubicTrack(driver);
        double next = driver.time(0) + seconds;
        for (int i = 0; i < driver.size(); i++) {
            // Going by the samples steps over a gap of any length at once.
            if (driver.time(i) >= next) {
                double time = driver.time(i) - next < seconds ? next : driver.time(i);
                if (driver.covers(time - seconds, time + seconds)
                        && (kind == Observable.ATTITUDE || attitude.covers(time - seconds, time + seconds))) {
                    windows.add(window(track, time));
                }
                next = time + seconds;
            }
        }
    }

    /** The Cauchy loss, so that a jump or a crash does not outweigh the rest of the record. */
    static double loss(double[] miss) {
        return Math.log1p(Vectors.dot(miss, miss));
    }

    /** The changes on each window for any offset of these samples' clock; empty where they have a gap. */
    DoubleFunction<double[][]> observed(SensorSamples samples) {
        DoubleFunction<double[]> change = kind.change(samples, seconds);
        return offset -> windows.stream()
                .map(window -> window.time() + offset)
                .map(t -> samples.covers(t - seconds, t + seconds) ? inTolerances(change.apply(t)) : new double[0])
                .toArray(double[][]::new);
    }

    Fit fit(double[][] observed, double[][] matrix) {
        return fit(observed, matrix, new double[3][3], bounds.bias());
    }

    /** With a free factor on these axes of the driver. */
    Fit fitScale(double[][] observed, List<Integer> axes) {
        double[][] fixed = new double[3][3];
        double[][] scaled = new double[3][3];
        for (int i = 0; i < 3; i++) {
            (axes.contains(i) ? scaled : fixed)[i][i] = 1;
        }
        return fit(observed, fixed, scaled, bounds.bias());
    }

    /** Its misses are the observed changes, less what a constant reading of the driver would give. */
    Fit motion(double[][] observed) {
        return fit(observed, new double[3][3], new double[3][3], Double.MAX_VALUE);
    }

    /** Fits the bias, up to a limit, and the factor in A = fixed + factor · scaled. */
    Fit fit(double[][] observed, double[][] fixed, double[][] scaled, double biasLimit) {
        double[] a = Arrays.stream(fixed).flatMapToDouble(Arrays::stream).toArray();
        double[] s = Arrays.stream(scaled).flatMapToDouble(Arrays::stream).toArray();
        double[][] misses = new double[observed.length][];
        Arrays.setAll(misses, k -> new double[observed[k].length]);
        double[] unknowns = new double[4];
        for (int round = 0; round < REWEIGHTINGS; round++) {
            double[][] normal = new double[5][5];
            for (int k = 0; k < misses.length; k++) {
                double weight = 1 / (1 + Vectors.dot(misses[k], misses[k]));
                for (int row = 0; row < misses[k].length; row++) {
                    Vectors.addOuter(normal, equation(k, row, observed, a, s), weight);
                }
            }
            unknowns = solve(normal, biasLimit);
            for (int k = 0; k < misses.length; k++) {
                for (int row = 0; row < misses[k].length; row++) {
                    double[] equation = equation(k, row, observed, a, s);
                    misses[k][row] = equation[4] - Vectors.dot(unknowns, Arrays.copyOf(equation, 4));
                }
            }
        }
        return new Fit(
                Arrays.copyOf(unknowns, 3),
                unknowns[3],
                misses,
                Arrays.stream(misses).mapToDouble(SensorPair::loss).sum(),
                (int) Arrays.stream(misses).filter(miss -> miss.length > 0).count());
    }

    /** A window's miss on the driver's axes, as a mean error of the driver. */
    double[] onDriverAxes(int window, double[] miss) {
        double[] error = new double[3];
        for (int row = 0; row < miss.length; row++) {
            Vectors.add(error, windows.get(window).turned()[row], miss[row] * Math.pow(tolerance / seconds, 2));
        }
        return error;
    }

    /** The part of the record that a run of windows stands for. */
    Finding stretch(int first, int last) {
        return new Finding(
                windows.get(first).time() - seconds / 2,
                windows.get(last).time() + seconds / 2,
                Finding.Kind.DISAGREEMENT);
    }

    /** The coefficients of the bias and of the factor, and the right-hand side. */
    private double[] equation(int k, int row, double[][] observed, double[] fixed, double[] scaled) {
        double[] turned = windows.get(k).turned()[row];
        double[] driven = windows.get(k).driven()[row];
        return new double[] {
            -turned[0],
            -turned[1],
            -turned[2],
            Vectors.dot(driven, scaled),
            observed[k][row] - Vectors.dot(driven, fixed)
        };
    }

    /** A weak pull holds at zero what the record says nothing about. */
    private double[] solve(double[][] normal, double biasLimit) {
        double[][] left = new double[4][];
        double[] right = new double[4];
        for (int i = 0; i < 4; i++) {
            left[i] = Arrays.copyOf(normal[i], 4);
            left[i][i] += 1e-12 * left[i][i] + (i < 3 ? 1e-2 / Math.pow(bounds.bias(), 2) : 1e-12);
            right[i] = normal[i][4];
        }
        var solver = new LUDecomposition(MatrixUtils.createRealMatrix(left), 0).getSolver();
        double[] unknowns = solver.solve(MatrixUtils.createRealVector(right)).toArray();
        for (int i = 0; i < 3; i++) {
            unknowns[i] = Math.max(-biasLimit, Math.min(biasLimit, unknowns[i]));
        }
        return unknowns;
    }

    private double[] inTolerances(double[] change) {
        Arrays.setAll(change, i -> change[i] / tolerance);
        return change;
    }

    private Window window(CubicTrack track, double time) {
        int steps = 2 * (int) Math.max(LEAST_STEPS / 2, Math.min(MOST_STEPS / 2, seconds / driver.period()));
        double step = 2 * seconds / steps;
        double[][] driven = new double[observer.axes()][9];
        double[][] turned = new double[observer.axes()][3];
        for (int n = 0; n < steps; n++) {
            double from = (n + 0.5) * step - seconds;
            double weight = (1 - Math.abs(from) / seconds) * step / tolerance;
            double[][] turn = kind.projection(attitude, time + from);
            for (int j = 0; j < 3; j++) {
                double value = track.value(time + from, j);
                for (int row = 0; row < turn.length; row++) {
                    turned[row][j] += weight * turn[row][j];
                    for (int i = 0; i < 3; i++) {
                        driven[row][3 * i + j] += weight * turn[row][i] * value;
                    }
                }
            }
        }
        return new Window(time, driven, turned);
    }
}
