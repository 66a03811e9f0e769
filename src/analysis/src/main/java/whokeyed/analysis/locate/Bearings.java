package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.FastMath;
import whokeyed.analysis.algebra.Vectors;

/**
 * Bearings in time order, and what a path predicts of them. A path is an east and a north weight for each of the
 * motion's terms, all in metres, measured from the observer's last position. Angles are in radians.
 * Residuals and gradients are whitened: each is divided by its bearing's relative sigma.
 */
final class Bearings {
    /** One bearing, with the motion's terms at its time. */
    private static final class Row {
        final double east;
        final double north;
        final double sin;
        final double cos;
        final double relativeSigma;
        final double[] terms;

        Row(double east, double north, double sin, double cos, double relativeSigma, double[] terms) {
            this.east = east;
            this.north = north;
            this.sin = sin;
            this.cos = cos;
            this.relativeSigma = relativeSigma;
            this.terms = terms;
        }
    }

    /** Keeps a path that passes through an observer from dividing by zero. */
    private static final double LEAST_RANGE_SQUARED = 1e-18;

    /** Places nearer each other than this share of the baseline are one station, as a GPS at rest wanders. */
    private static final double SAME_PLACE = 0.01;

    private static final int MOST_STATIONS = 64;

    private final List<Row> rows;
    private final int parameters;

    private Bearings(List<Row> rows, int parameters) {
        this.rows = rows;
        this.parameters = parameters;
    }

    static Bearings of(List<Observation> sorted, Motion motion, double span) {
        Observation last = sorted.get(sorted.size() - 1);
        List<Row> rows = new ArrayList<>();
        for (Observation seen : sorted) {
            double angle = Math.toRadians(seen.bearingDeg());
            double[] terms = motion.terms(seen.time(), last.time(), span);
            rows.add(new Row(
                    seen.east() - last.east(),
                    seen.north() - last.north(),
                    Math.sin(angle),
                    Math.cos(angle),
                    seen.relativeSigma(),
                    terms));
        }
        return new Bearings(rows, 2 * motion.termCount());
    }

    /** The same bearings of a target so far away that the observer's movement does not count. */
    Bearings fromAfar() {
        return new Bearings(
                rows.stream()
                        .map(row -> new Row(0, 0, row.sin, row.cos, row.relativeSigma, row.terms))
                        .toList(),
                parameters);
    }

    Bearings sample(SplittableRandom random, int count) {
        return new Bearings(
                random.ints(0, size())
                        .distinct()
                        .limit(count)
                        .mapToObj(rows::get)
                        .toList(),
                parameters);
    }

    int size() {
        return rows.size();
    }

    int parameters() {
        return parameters;
    }

    double relativeSigma(int k) {
        return rows.get(k).relativeSigma;
    }

    /** Numbers the places of some bearings from 0. Each has its own number unless a few stations took them all. */
    int[] stations(int[] which) {
        double near = SAME_PLACE * baseline();
        List<Row> places = new ArrayList<>();
        int[] station = new int[which.length];
        for (int i = 0; i < which.length; i++) {
            Row row = rows.get(which[i]);
            station[i] = IntStream.range(0, places.size())
                    .filter(at -> Math.hypot(places.get(at).east - row.east, places.get(at).north - row.north) <= near)
                    .findFirst()
                    .orElse(places.size());
            if (station[i] == places.size()) {
                places.add(row);
            }
            if (places.size() > Math.min(MOST_STATIONS, which.length / 2)) {
                return IntStream.range(0, which.length).toArray();
            }
        }
        return station;
    }

    double[] equalWeights() {
        double[] weights = new double[size()];
        Arrays.fill(weights, 1);
        return weights;
    }

    /** Measured minus predicted, within ±π: a target behind the observer is the worst fit, not a perfect one. */
    double[] residuals(double[] path) {
        double[] residuals = new double[size()];
        for (int k = 0; k < size(); k++) {
            Row row = rows.get(k);
            double east = east(row, path);
            double north = north(row, path);
            residuals[k] = FastMath.atan2(row.sin * north - row.cos * east, row.sin * east + row.cos * north)
                    / row.relativeSigma;
        }
        return residuals;
    }

    /** The gradient ∇ of the k-th predicted bearing in the path. */
    double[] gradient(int k, double[] path) {
        Row row = rows.get(k);
        double east = east(row, path);
        double north = north(row, path);
        double divisor = (east * east + north * north + LEAST_RANGE_SQUARED) * row.relativeSigma;
        return spread(row, north / divisor, -east / divisor);
    }

    /** The variance that the target's wandering about the path adds to each bearing. */
    double[] wander(double[] path, KnownNoise noise) {
        double[] variances = new double[size()];
        for (int k = 0; k < size(); k++) {
            double[] gradient = gradient(k, path);
            double east = gradient[0] * noise.stateSigmaEast();
            double north = gradient[1] * noise.stateSigmaNorth();
            variances[k] = east * east + north * north;
        }
        return variances;
    }

    /** Σ weight ∇∇ᵀ. */
    RealMatrix information(double[] path, double[] weights) {
        double[][] sum = new double[parameters][parameters];
        for (int k = 0; k < size(); k++) {
            Vectors.addOuter(sum, gradient(k, path), weights[k]);
        }
        return new Array2DRowRealMatrix(sum, false);
    }

    double rmsRange(double[] path) {
        double sum = 0;
        for (Row row : rows) {
            double east = east(row, path);
            double north = north(row, path);
            sum += east * east + north * north;
        }
        return Math.sqrt(sum / size());
    }

    /** How far the observer was from its last position, as a root mean square. */
    double baseline() {
        return rmsRange(new double[parameters]);
    }

    /** How far the observer strayed from any path that the target could take. Only that much gives a range. */
    double manoeuvre() {
        return rmsRange(atRange(0, equalWeights()));
    }

    /** The path nearest to the lines of bearing. It needs no guess, but is biased and cannot tell ahead from behind. */
    double[] crossing(double[] weights) {
        double[][] normal = new double[parameters][parameters];
        double[] right = new double[parameters];
        for (int k = 0; k < size(); k++) {
            Row row = rows.get(k);
            addEquation(
                    normal,
                    right,
                    spread(row, row.cos, -row.sin),
                    row.cos * row.east - row.sin * row.north,
                    weights[k]);
        }
        return solve(normal, right);
    }

    /** The path nearest to the points that lie this far along each bearing. */
    double[] atRange(double range, double[] weights) {
        double[][] normal = new double[parameters][parameters];
        double[] right = new double[parameters];
        for (int k = 0; k < size(); k++) {
            Row row = rows.get(k);
            addEquation(normal, right, spread(row, 1, 0), row.east + range * row.sin, weights[k]);
            addEquation(normal, right, spread(row, 0, 1), row.north + range * row.cos, weights[k]);
        }
        return solve(normal, right);
    }

    private static void addEquation(double[][] normal, double[] right, double[] factors, double value, double weight) {
        Vectors.addOuter(normal, factors, weight);
        Vectors.add(right, factors, weight * value);
    }

    private static double[] solve(double[][] normal, double[] right) {
        return new SingularValueDecomposition(new Array2DRowRealMatrix(normal, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }

    /** A gradient in the target's position, as a gradient in the path. */
    private double[] spread(Row row, double east, double north) {
        double[] gradient = new double[parameters];
        for (int term = 0; term < row.terms.length; term++) {
            gradient[2 * term] = east * row.terms[term];
            gradient[2 * term + 1] = north * row.terms[term];
        }
        return gradient;
    }

    private static double east(Row row, double[] path) {
        return coordinate(row, path, 0) - row.east;
    }

    private static double north(Row row, double[] path) {
        return coordinate(row, path, 1) - row.north;
    }

    private static double coordinate(Row row, double[] path, int axis) {
        double sum = 0;
        for (int term = 0; term < row.terms.length; term++) {
            sum += row.terms[term] * path[2 * term + axis];
        }
        return sum;
    }
}
