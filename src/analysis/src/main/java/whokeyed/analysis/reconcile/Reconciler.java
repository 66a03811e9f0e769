package whokeyed.analysis.reconcile;

import static whokeyed.analysis.reconcile.TravelLink.HEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Reconciles a motion record on intervals of about this many seconds. Each precision is a largest error on an axis. */
public record Reconciler(double intervalSeconds) {
    private static final double USUAL_ATTITUDE_PRECISION = Math.toRadians(2);
    /** More than this is not an attitude sensor's noise, and would spoil the linearisation. */
    private static final double WORST_ATTITUDE_PRECISION = Math.toRadians(15);

    /** What the corrected record may still miss by, as a share of the precision. */
    private static final double CONFIRMED_SHARE = 0.5;

    private static final double SIGMAS_IN_PRECISION = 5;
    private static final double GYRO_BIAS_WEIGHT = 1e-6;
    /** Level flight with height alone says next to nothing of the horizontal biases: keep them near zero. */
    private static final double FORCE_BIAS_WEIGHT = 1e-2;

    public Reconciler {
        if (!(intervalSeconds > 0)) {
            throw new IllegalArgumentException("the interval must be positive");
        }
    }

    /** Two degrees, or more for an attitude so noisy that its samples would stray further. */
    public static double attitudePrecision(SensorSamples rates, SensorSamples attitude) {
        double noise = new TurnLink(rates, attitude, 1).noise();
        return Math.min(WORST_ATTITUDE_PRECISION, Math.max(USUAL_ATTITUDE_PRECISION, SIGMAS_IN_PRECISION * noise));
    }

    /** Holds body rates against roll, pitch and yaw, leaving out the stretches known to be faulty. */
    public Agreement turning(
            SensorSamples rates, ErrorBounds bounds, SensorSamples attitude, double precision, List<Finding> faulty) {
        Adjustment rough = new Adjustment(
                new TurnLink(rates, attitude, precision), intervalSeconds, bounds, GYRO_BIAS_WEIGHT, faulty);
        // The link is linear only in small errors, so solve again about the first answer.
        SensorSamples guess = rough.corrected(attitude, (turn, sample) -> turned(turn, attitude.row(sample)));
        KinematicLaw link = new TurnLink(rates.minus(rough.bias()), attitude, guess, precision);
        Adjustment fine = new Adjustment(link, intervalSeconds, bounds, GYRO_BIAS_WEIGHT, faulty);
        SensorSamples newRates = fine.correctedDriver();
        SensorSamples newAttitude = fine.corrected(attitude, (turn, sample) -> turned(turn, guess.row(sample)));
        List<Interval> after = Interval.divide(new TurnLink(newRates, newAttitude, precision), intervalSeconds, 1);
        // Where samples are too far apart for the motion, the linear solution can be within bounds and still be wrong.
        for (int i = 0; i < after.size(); i++) {
            if (!(after.get(i).misfit(0, 3) <= CONFIRMED_SHARE * precision)) {
                fine.intervals.get(i).giveUp();
            }
        }
        var observer = new Agreement.Observer(newAttitude, precision, residuals(rough.intervals, after, fine, 0, 3));
        return new Agreement(
                list(rough.bias().add(fine.bias())),
                newRates,
                List.of(observer),
                findings(fine, List.of(rates, attitude)));
    }

    /** Holds specific force against velocity (north, east, down), height or both, which come back in that order. */
    public Agreement travel(
            SensorSamples force,
            ErrorBounds bounds,
            SensorSamples attitude,
            @Nullable SensorSamples velocity,
            double velocityPrecision,
            @Nullable SensorSamples height,
            double heightPrecision,
            List<Finding> faulty) {
        double[] precisions = {velocityPrecision, velocityPrecision, velocityPrecision, heightPrecision};
        Adjustment fit = new Adjustment(
                new TravelLink(force, attitude, velocity, height, precisions),
                intervalSeconds,
                bounds,
                FORCE_BIAS_WEIGHT,
                faulty);
        SensorSamples newForce = fit.correctedDriver();
        SensorSamples newVelocity =
                velocity == null ? null : fit.corrected(velocity, (states, sample) -> Arrays.copyOf(states, HEIGHT));
        SensorSamples newHeight =
                height == null ? null : fit.corrected(height, (states, sample) -> new double[] {states[HEIGHT]});
        List<Interval> after = Interval.divide(
                new TravelLink(newForce, attitude, newVelocity, newHeight, precisions), intervalSeconds, 1);
        List<Agreement.Observer> observers = new ArrayList<>();
        if (newVelocity != null) {
            observers.add(new Agreement.Observer(
                    newVelocity, velocityPrecision, residuals(fit.intervals, after, fit, 0, HEIGHT)));
        }
        if (newHeight != null) {
            observers.add(new Agreement.Observer(
                    newHeight, heightPrecision, residuals(fit.intervals, after, fit, HEIGHT, HEIGHT + 1)));
        }
        if (observers.isEmpty()) {
            throw new IllegalArgumentException("specific force needs a velocity or a height to be held against");
        }
        List<SensorSamples> tracks = Stream.concat(
                        Stream.of(force, attitude), observers.stream().map(Agreement.Observer::corrected))
                .toList();
        return new Agreement(list(fit.bias()), newForce, observers, findings(fit, tracks));
    }

    /** The residuals after come from integrating the corrected record afresh, so they check the solver. */
    private static List<Residual> residuals(
            List<Interval> before, List<Interval> after, Adjustment fit, int from, int to) {
        return IntStream.range(0, before.size())
                .mapToObj(i -> new Residual(
                        before.get(i).start,
                        before.get(i).end,
                        before.get(i).misfit(from, to),
                        after.get(i).misfit(from, to),
                        fit.intervals.get(i).agrees()))
                .toList();
    }

    private static List<Finding> findings(Adjustment fit, List<SensorSamples> tracks) {
        double start = tracks.stream().mapToDouble(track -> track.time(0)).min().orElseThrow();
        double end = tracks.stream()
                .mapToDouble(track -> track.time(track.size() - 1))
                .max()
                .orElseThrow();
        Stream<Finding> gaps = tracks.stream().flatMap(track -> track.gaps(start, end));
        Stream<Finding> faults = fit.intervals.stream()
                .filter(interval -> !interval.agrees())
                .map(interval -> new Finding(interval.start, interval.end, Finding.Kind.DISAGREEMENT));
        return Stream.concat(merge(gaps), merge(faults))
                .sorted(Comparator.comparingDouble(Finding::start))
                .toList();
    }

    private static Stream<Finding> merge(Stream<Finding> findings) {
        List<Finding> merged = new ArrayList<>();
        for (Finding next :
                findings.sorted(Comparator.comparingDouble(Finding::start)).toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && next.start() <= merged.get(last).end()) {
                Finding open = merged.get(last);
                merged.set(last, new Finding(open.start(), Math.max(open.end(), next.end()), open.kind()));
            } else {
                merged.add(next);
            }
        }
        return merged.stream();
    }

    private static double[] turned(double[] turn, double[] angles) {
        return Rotations.angles(Rotations.exp(new Vector3D(turn)).applyTo(Rotations.of(angles)), angles);
    }

    private static List<Double> list(Vector3D vector) {
        return List.of(vector.getX(), vector.getY(), vector.getZ());
    }
}
