package whokeyed.analysis.reconcile;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The least corrections, within each sensor's precision, that make a record obey one link. */
final class Adjustment {
    private static final int MOST_ROUNDS = 40;
    /** An interval this far past a bound is not worth reweighting. */
    private static final double HOPELESS = 3;

    final List<Interval> intervals;
    private final KinematicLaw link;
    private final double biasWeight;
    private Vector3D bias = Vector3D.ZERO;

    /** The bias's weight is that of a pull towards zero, for axes that the record says nothing about. */
    Adjustment(KinematicLaw link, double seconds, ErrorBounds bounds, double biasWeight, List<Finding> faulty) {
        this.link = link;
        this.biasWeight = biasWeight;
        intervals = Interval.divide(link, seconds, bounds.precision());
        giveUp(faulty);
        for (int round = 0; ; round++) {
            List<Interval> kept = agreeing();
            solve(kept);
            double worst = kept.stream().mapToDouble(Interval::excess).max().orElse(0);
            if (worst <= 1 || round == MOST_ROUNDS) {
                kept.stream().filter(interval -> !(interval.excess() <= 1)).forEach(Interval::giveUp);
                // The observer may be off by its precision one way at the start, and the other way at the end.
                Set<Interval> drifting = DriftCheck.failing(agreeing(), bounds, 2 * link.precisions()[0]);
                drifting.forEach(Interval::giveUp);
                if (drifting.isEmpty() || round == MOST_ROUNDS) {
                    return;
                }
            }
            // A fault drags its neighbours and the bias with it, so only the worst are judged before solving again.
            for (Interval interval : kept) {
                if (interval.excess() > Math.max(1, worst / 2)
                        && (interval.excess() > HOPELESS || !interval.tighten())) {
                    interval.giveUp();
                }
            }
        }
    }

    private void giveUp(List<Finding> faulty) {
        double[] ends = intervals.stream().mapToDouble(interval -> interval.end).toArray();
        for (Finding stretch : faulty) {
            int found = Arrays.binarySearch(ends, stretch.start());
            for (int i = Math.abs(found + 1); i < ends.length && intervals.get(i).start < stretch.end(); i++) {
                intervals.get(i).giveUp();
            }
        }
    }

    Vector3D bias() {
        return bias;
    }

    List<Interval> agreeing() {
        return intervals.stream().filter(Interval::agrees).toList();
    }

    /** The driver without its bias, and without its series wherever agreement was reached. */
    SensorSamples correctedDriver() {
        SensorSamples driver = link.driver().minus(bias);
        double[][] rows = driver.copyOfRows();
        for (Interval interval : agreeing()) {
            for (int i = driver.floor(Math.nextDown(interval.start)) + 1; i <= driver.floor(interval.end); i++) {
                rows[i] = new Vector3D(driver.row(i))
                        .subtract(interval.driverError(driver.time(i)))
                        .toArray();
            }
        }
        return new SensorSamples(driver.times(), rows);
    }

    /** A track with each sample replaced, wherever agreement was reached, by a function of the states and its index. */
    SensorSamples corrected(SensorSamples observer, BiFunction<double[], Integer, double[]> correction) {
        double[][] rows = observer.copyOfRows();
        for (Interval interval : agreeing()) {
            for (int node = interval.first; node <= interval.last; node++) {
                int i = Arrays.binarySearch(observer.times(), link.times()[node]);
                if (i >= 0) {
                    rows[i] = correction.apply(interval.states(node), i);
                }
            }
        }
        return new SensorSamples(observer.times(), rows);
    }

    /**
     * Dynamic programming, linear in the number of intervals. Going back, the least cost still to come is a quadratic
     * form in [1, bias, states]; each interval adds its own and minimises over its series, and after a break over its
     * starting states too. Going forward, the gains give the unknowns.
     */
    private void solve(List<Interval> kept) {
        RealMatrix[] gains = new RealMatrix[kept.size()];
        RealMatrix toCome = MatrixUtils.createRealMatrix(Propagation.STATES, Propagation.STATES);
        for (int i = kept.size() - 1; i >= 0; i--) {
            Interval interval = kept.get(i);
            RealMatrix step = interval.transition();
            boolean continues = i > 0 && kept.get(i - 1).last == interval.first;
            int given = continues ? step.getRowDimension() : Propagation.STATES;
            step = step.getSubMatrix(0, toCome.getRowDimension() - 1, 0, step.getColumnDimension() - 1);
            RealMatrix cost = interval.cost().add(step.transposeMultiply(toCome.multiply(step)));
            gains[i] = minimiser(cost, given);
            toCome = gains[i].transposeMultiply(cost.multiply(gains[i]));
        }
        for (int i = Propagation.BIAS; i < Propagation.STATES; i++) {
            toCome.addToEntry(i, i, biasWeight);
        }
        double[] known = minimiser(toCome, 1).getColumn(0);
        bias = new Vector3D(Arrays.copyOfRange(known, Propagation.BIAS, Propagation.STATES));
        for (int i = 0; i < gains.length; i++) {
            double[] z = gains[i].operate(Arrays.copyOf(known, gains[i].getColumnDimension()));
            kept.get(i).accept(z);
            known = kept.get(i).transition().operate(z);
        }
    }

    /** The matrix that gives, from the first entries of z, the whole z at which zᵀQz is least. */
    private static RealMatrix minimiser(RealMatrix q, int given) {
        int last = q.getRowDimension() - 1;
        RealMatrix free = new LUDecomposition(q.getSubMatrix(given, last, given, last), 0)
                .getSolver()
                .solve(q.getSubMatrix(given, last, 0, given - 1));
        RealMatrix whole = MatrixUtils.createRealIdentityMatrix(last + 1).getSubMatrix(0, last, 0, given - 1);
        whole.setSubMatrix(free.scalarMultiply(-1).getData(), given, 0);
        return whole;
    }
}
