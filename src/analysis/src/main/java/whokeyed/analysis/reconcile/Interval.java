package whokeyed.analysis.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import whokeyed.analysis.algebra.Vectors;

/** A stretch without a gap, on which each error is one series. Its unknowns z are those of {@link Propagation}. */
final class Interval {
    /** Holds at zero a state that nothing observes, and is too weak to move any other. */
    private static final double RIDGE = 1e-10;

    private static final int MOST_TIGHTENINGS = 4;
    private static final double TIGHTENING = 3;
    private static final int CHECKED_POINTS = 32;

    final int first;
    final int last;
    final double start;
    final double end;
    private final KinematicLaw link;
    private final double[] precisions;
    private final double driverPrecision;
    private final int states;
    /** For each node and state, the row that gives the state from z. */
    private final double[][][] paths;

    private final double[][] observed;
    private final RealMatrix observationCost;

    private double[] z;
    private double driverExcess;
    private double observerExcess;
    private double driverWeight = 1;
    private double observerWeight = 1;
    private int tightenings;
    private boolean agrees = true;

    private Interval(KinematicLaw link, int first, int last, double driverPrecision) {
        this.link = link;
        this.first = first;
        this.last = last;
        this.driverPrecision = driverPrecision;
        start = link.times()[first];
        end = link.times()[last];
        precisions = link.precisions();
        states = precisions.length;
        paths = new double[last - first + 1][][];
        observed = new double[paths.length][];
        Propagation propagation = new Propagation(states, start, end);
        for (int k = 0; k < paths.length; k++) {
            if (k > 0) {
                link.advance(first + k - 1, propagation);
            }
            paths[k] = Arrays.stream(propagation.rows).map(double[]::clone).toArray(double[][]::new);
            observed[k] = link.observed(first + k);
        }
        z = new double[paths[0][0].length];
        observationCost = observationCost();
    }

    /** Divides a record at its gaps, and into intervals of about this length. */
    static List<Interval> divide(KinematicLaw link, double seconds, double driverPrecision) {
        List<Interval> intervals = new ArrayList<>();
        double[] times = link.times();
        int first = 0;
        for (int node = 0; node < times.length; node++) {
            boolean joins = node + 1 < times.length && link.joins(node);
            if (node > first && (!joins || times[node] - times[first] >= seconds)) {
                intervals.add(new Interval(link, first, node, driverPrecision));
                first = node;
            }
            if (!joins) {
                first = node + 1;
            }
        }
        return intervals;
    }

    /** Q, such that zᵀQz is the integral of every squared error, each in units of its sensor's precision. */
    RealMatrix cost() {
        RealMatrix cost = observationCost.scalarMultiply(observerWeight);
        double weight = driverWeight * (end - start) / (driverPrecision * driverPrecision);
        for (int at = Propagation.STATES + states; at < z.length; at += ChebyshevSeries.TERMS) {
            for (int m = 0; m < ChebyshevSeries.TERMS; m++) {
                for (int n = 0; n < ChebyshevSeries.TERMS; n++) {
                    cost.addToEntry(at + m, at + n, weight * ChebyshevSeries.meanProduct(m, n));
                }
            }
        }
        return cost;
    }

    /** Gives [1, bias, states] at the end from z. */
    RealMatrix transition() {
        RealMatrix transition = MatrixUtils.createRealMatrix(Propagation.STATES + states, z.length);
        transition.setSubMatrix(paths[paths.length - 1], Propagation.STATES, 0);
        for (int i = 0; i < Propagation.STATES; i++) {
            transition.setEntry(i, i, 1);
        }
        return transition;
    }

    void accept(double[] solution) {
        z = solution;
        driverExcess = 0;
        for (int i = 0; i <= CHECKED_POINTS; i++) {
            driverExcess = Math.max(
                    driverExcess,
                    driverError(start + (end - start) * i / CHECKED_POINTS).getNormInf() / driverPrecision);
        }
        observerExcess = 0;
        for (int k = 0; k < paths.length; k++) {
            for (int i = 0; i < states; i++) {
                if (!Double.isNaN(observed[k][i])) {
                    observerExcess = Math.max(
                            observerExcess, Math.abs(Vectors.dot(paths[k][i], z) - observed[k][i]) / precisions[i]);
                }
            }
        }
    }

    /** The largest correction as a multiple of its sensor's precision. */
    double excess() {
        return Math.max(driverExcess, observerExcess);
    }

    /** Moves weight onto the sensor that is furthest past its bound, unless that has been tried enough. */
    boolean tighten() {
        if (driverExcess > observerExcess) {
            driverWeight *= TIGHTENING;
        } else {
            observerWeight *= TIGHTENING;
        }
        return ++tightenings <= MOST_TIGHTENINGS;
    }

    void giveUp() {
        agrees = false;
    }

    boolean agrees() {
        return agrees;
    }

    /** The driver's error beyond its bias. */
    Vector3D driverError(double time) {
        double[] basis = ChebyshevSeries.basis((time - start) / (end - start));
        double[] error = new double[3];
        for (int i = 0; i < ChebyshevSeries.COEFFICIENTS; i++) {
            error[i / ChebyshevSeries.TERMS] += z[Propagation.STATES + states + i] * basis[i % ChebyshevSeries.TERMS];
        }
        return new Vector3D(error);
    }

    Vector3D meanError() {
        return mean(this::driverError);
    }

    Vector3D meanDriver() {
        return mean(link.driver()::vectorAt);
    }

    private Vector3D mean(DoubleFunction<Vector3D> value) {
        Vector3D sum = Vector3D.ZERO;
        for (int i = 0; i < CHECKED_POINTS; i++) {
            sum = sum.add(1.0 / CHECKED_POINTS, value.apply(start + (end - start) * (i + 0.5) / CHECKED_POINTS));
        }
        return sum;
    }

    double[] states(int node) {
        return Arrays.stream(paths[node - first])
                .mapToDouble(row -> Vectors.dot(row, z))
                .toArray();
    }

    /** The RMS distance, in some states, from the observations to the uncorrected driver's path from the best start. */
    double misfit(int fromState, int toState) {
        int top = Propagation.STATES + states - 1;
        RealVector best = new LUDecomposition(
                        observationCost.getSubMatrix(Propagation.STATES, top, Propagation.STATES, top), 0)
                .getSolver()
                .solve(observationCost.getColumnVector(0).getSubVector(Propagation.STATES, states));
        double[] plain = new double[z.length];
        plain[0] = 1;
        System.arraycopy(best.mapMultiply(-1).toArray(), 0, plain, Propagation.STATES, states);
        double sum = 0;
        int count = 0;
        for (int k = 0; k < paths.length; k++) {
            if (!Double.isNaN(observed[k][fromState])) {
                count++;
                for (int i = fromState; i < toState; i++) {
                    sum += Math.pow(Vectors.dot(paths[k][i], plain) - observed[k][i], 2);
                }
            }
        }
        return count == 0 ? 0 : Math.sqrt(sum / count);
    }

    private RealMatrix observationCost() {
        double[][] cost = new double[z.length][z.length];
        double[] periods = link.periods();
        for (int i = 0; i < states; i++) {
            cost[Propagation.STATES + i][Propagation.STATES + i] += RIDGE;
            for (int k = 0; k < paths.length; k++) {
                if (!Double.isNaN(observed[k][i])) {
                    // The samples at the ends are shared with the neighbours.
                    double share = k == 0 || k == paths.length - 1 ? 0.5 : 1;
                    double[] miss = paths[k][i].clone();
                    miss[0] -= observed[k][i];
                    Vectors.addOuter(cost, miss, share * periods[i] / (precisions[i] * precisions[i]));
                }
            }
        }
        return MatrixUtils.createRealMatrix(cost);
    }
}
