package whokeyed.analysis.reconcile;

import static whokeyed.analysis.reconcile.SensorPair.IDENTITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import whokeyed.analysis.algebra.Vectors;
import whokeyed.analysis.reconcile.RepairSearch.Repair;
import whokeyed.analysis.reconcile.SensorPair.Fit;

/**
 * What holding an inertial sensor against one other shows before anything is corrected.
 *
 * @param steadyAxes the driver's axes whose large bias may be a fault, as the motion on them is too steady to tell
 */
public record PairDiagnosis(TimeOffset offset, List<Fault> faults, List<Integer> steadyAxes) {
    /** A change of this many tolerances on a window is plainly motion. */
    private static final double MOTION = 4;

    private static final int LEAST_MOVING_WINDOWS = 6;
    /** A bias of this many times the drift is large enough to be a motion in disguise. */
    private static final double LARGE_BIAS_IN_DRIFTS = 3;

    /** An observer, its precision, and either its known time offset or NaN and how far to search for it. */
    public record Subject(
            Observable kind, SensorSamples samples, double precision, double offsetSeconds, double mostOffsetSeconds) {}

    /** The attitude is on the driver's clock. A trusted driver is one that another observer has borne out. */
    public static PairDiagnosis of(
            SensorSamples driver, ErrorBounds bounds, boolean driverTrusted, SensorSamples attitude, Subject subject) {
        SensorPair pair =
                new SensorPair(subject.kind(), driver, bounds, attitude, subject.samples(), subject.precision());
        DoubleFunction<double[][]> observed = pair.observed(subject.samples());
        TimeOffset offset = Double.isNaN(subject.offsetSeconds())
                ? new OffsetSearch(pair, observed).within(subject.mostOffsetSeconds())
                : new TimeOffset(TimeOffset.Status.GIVEN, subject.offsetSeconds(), Double.NaN);
        double[][] aligned = observed.apply(offset.applied());
        Fit plain = pair.fit(aligned, IDENTITY);
        Optional<Repair> repair = new RepairSearch(pair, offset.applied(), aligned, plain).best(driverTrusted);
        if (offset.status() != TimeOffset.Status.GIVEN && plain.cost() > RepairSearch.LEAST_GAIN) {
            double near = new OffsetSearch(pair, observed).despiteScale(offset.applied());
            for (double other : offset.applied() == 0 ? List.of(near) : List.of(near, 0.0)) {
                double[][] changes = observed.apply(other);
                double cost = repair.map(Repair::fit).orElse(plain).cost();
                // Half a period's offset passes for a reversal. An offset must not hide a fault that fits as well.
                double needed = Math.abs(other - offset.applied()) > pair.seconds / 4
                        ? 1.5 * cost + 1
                        : cost - RepairSearch.LEAST_GAIN;
                Optional<Repair> rival = new RepairSearch(pair, other, changes, pair.fit(changes, IDENTITY))
                        .best(driverTrusted)
                        .filter(found -> found.fit().cost() < needed);
                repair = rival.isPresent() ? rival : repair;
            }
        }
        List<Fault> faults =
                repair.isPresent() ? repair.get().faults() : otherFaults(pair, offset.applied(), aligned, plain);
        if (faults.isEmpty()) {
            return new PairDiagnosis(offset, faults, steadyAxes(pair, aligned, plain));
        }
        boolean given = offset.status() == TimeOffset.Status.GIVEN;
        return new PairDiagnosis(given ? offset : TimeOffset.unknown(TimeOffset.Status.NO_MATCH), faults, List.of());
    }

    /** Where the faults show. */
    public List<Finding> stretches() {
        return faults.stream().flatMap(fault -> fault.stretches().stream()).toList();
    }

    private static List<Fault> otherFaults(SensorPair pair, double offset, double[][] observed, Fit plain) {
        if (plain.count() == 0) {
            return List.of();
        }
        Fit free = pair.fit(observed, IDENTITY, new double[3][3], Double.MAX_VALUE);
        FrozenAxes frozen = new FrozenAxes(pair, offset, free);
        List<Fault> faults = new ArrayList<>(frozen.find(false));
        if (faults.isEmpty() && pair.kind != Observable.HEIGHT) {
            faults.addAll(frozen.find(true));
        }
        if (faults.isEmpty()) {
            unexplained(pair, observed, free).ifPresent(faults::add);
        }
        if (faults.isEmpty()) {
            List<Finding> whole = List.of(pair.stretch(0, observed.length - 1));
            // Height alone says too little of the horizontal biases to accuse them.
            IntStream.range(pair.kind == Observable.HEIGHT ? 2 : 0, 3)
                    .filter(axis -> Math.abs(free.bias()[axis]) > pair.bounds.bias())
                    .forEach(axis -> faults.add(Fault.onAxis(Fault.Cause.BIAS, true, axis, free.bias()[axis], whole)));
        }
        return faults;
    }

    /** Any two sensors agree at rest, so a record that is mostly at rest is judged by the part that moves. */
    private static Optional<Fault> unexplained(SensorPair pair, double[][] observed, Fit fit) {
        double[][] motion = pair.motion(observed).misses();
        List<Finding> missed = new ArrayList<>();
        double[] losses = new double[3];
        int moving = 0;
        for (int k = 0; k < motion.length; k++) {
            double miss = Math.sqrt(Vectors.dot(fit.misses()[k], fit.misses()[k]));
            double size = Math.max(miss, Math.sqrt(Vectors.dot(motion[k], motion[k])));
            moving += size > MOTION ? 1 : 0;
            if (miss > Math.max(MOTION, size / 2)) {
                missed.add(pair.stretch(k, k));
                double[] error = pair.onDriverAxes(k, fit.misses()[k]);
                Arrays.setAll(losses, axis -> losses[axis] + Math.abs(error[axis]));
            }
        }
        double worst = Arrays.stream(losses).max().orElseThrow();
        List<Integer> axes = IntStream.range(0, 3)
                .filter(axis -> losses[axis] >= worst / 2)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -losses[axis]))
                .toList();
        // Scattered glitches in a record at rest are not its motion: ask for a share of the whole too.
        return missed.size() >= Math.max(LEAST_MOVING_WINDOWS, fit.count() / 20) && 2 * missed.size() > moving
                ? Optional.of(new Fault(Fault.Cause.UNKNOWN, true, axes, List.of(), Double.NaN, false, missed))
                : Optional.empty();
    }

    private static List<Integer> steadyAxes(SensorPair pair, double[][] observed, Fit fit) {
        double[][] motion = pair.motion(observed).misses();
        double least = pair.tolerance / pair.seconds / 2;
        return IntStream.range(0, 3)
                .filter(axis -> Math.abs(fit.bias()[axis]) > LARGE_BIAS_IN_DRIFTS * pair.bounds.drift())
                .filter(axis -> IntStream.range(0, motion.length)
                                .filter(k -> Math.abs(pair.onDriverAxes(k, motion[k])[axis]) > least)
                                .count()
                        <= fit.count() / 20)
                .boxed()
                .toList();
    }
}
