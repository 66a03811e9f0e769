package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.locate.KnownNoise;
import whokeyed.analysis.locate.Locator;
import whokeyed.analysis.locate.Method;
import whokeyed.analysis.locate.Motion;
import whokeyed.analysis.locate.Observation;
import whokeyed.analysis.locate.Solution;
import whokeyed.reference.tracking.PlaneVector;

/**
 * A simpler explanation of bearings that gave no fix, or a poor one. It is offered and not adopted, because the bearings
 * cannot prove it: from a straight course, a caller under way can look just like one at rest.
 *
 * @param premise what must be so, to follow "if"
 * @param remedy how the user adopts it
 */
record Alternative(String premise, String remedy, Solution.Fix fix) {
    /** Bearings that fit worse than this are not explained. */
    static final double POOR_FIT_DEG = 12;

    /** Up to this many, each bearing is tried reversed. With more, the robust fit finds it sooner. */
    private static final int FEW = 6;

    private static final double REVERSED_DEG = 150;
    private static final KnownNoise HAND_HELD = new KnownNoise(3, 0, 0, false);

    /** Tries a caller at rest, then that with a bearing reversed or wild. The first is new only if it was taken to move. */
    static Optional<Alternative> atRest(List<Observation> seen, KnownNoise noise, boolean moving, Method method) {
        Solution.Fix still = moving ? fit(seen, Motion.stationary(), method, noise) : null;
        if (still != null) {
            return Optional.of(new Alternative("the caller is at rest", "give --motion stationary", still));
        }
        Optional<Alternative> found = seen.size() <= FEW ? reversed(seen, noise) : Optional.empty();
        if (found.isEmpty() && method != Method.ROBUST) {
            found = withoutOutliers(seen, Motion.stationary(), noise);
        }
        return moving
                ? found.map(other -> new Alternative(
                        "the caller is at rest and " + other.premise,
                        other.remedy + ", with --motion stationary",
                        other.fix))
                : found;
    }

    static Optional<Alternative> withoutOutliers(List<Observation> seen, Motion motion, KnownNoise noise) {
        Solution.Fix fix = fit(seen, motion, Method.ROBUST, noise);
        if (fix == null || fix.outliers() == 0) {
            return Optional.empty();
        }
        int[] away = IntStream.range(0, seen.size())
                .filter(k -> pointsAway(seen.get(k), fix))
                .toArray();
        String premise = fix.outliers() == 1 && away.length == 1
                ? reversal(seen, away[0])
                : fix.outliers() + (fix.outliers() == 1 ? " bearing is an outlier" : " bearings are outliers");
        return Optional.of(new Alternative(premise, "give --method robust", fix));
    }

    /** Only where one reversal alone explains them, and the other bearings cross without it. */
    private static Optional<Alternative> reversed(List<Observation> seen, KnownNoise noise) {
        List<Alternative> found = new ArrayList<>();
        for (int k = 0; k < seen.size(); k++) {
            List<Observation> mended = new ArrayList<>(seen);
            Observation back = mended.remove(k);
            if (fit(mended, Motion.stationary(), Method.LSE, HAND_HELD) != null) {
                mended.add(
                        k,
                        new Observation(
                                back.time(), back.east(), back.north(), back.bearingDeg() + 180, back.relativeSigma()));
                Solution.Fix fix = fit(mended, Motion.stationary(), Method.LSE, noise);
                if (fix != null) {
                    found.add(new Alternative(reversal(seen, k), "turn that bearing by 180°", fix));
                }
            }
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static String reversal(List<Observation> seen, int k) {
        return String.format(
                Locale.ROOT,
                "bearing %d (%.0f°) is reversed",
                k + 1,
                seen.get(k).bearingDeg());
    }

    private static boolean pointsAway(Observation seen, Solution.Fix fix) {
        double[] state = fix.state();
        double since = seen.time() - fix.time();
        PlaneVector sight =
                new PlaneVector(state[0] + since * state[2] - seen.east(), state[1] + since * state[3] - seen.north());
        return Math.abs(PlaneVector.wrap(sight.bearing() - seen.bearingDeg())) > REVERSED_DEG;
    }

    private static Solution.@Nullable Fix fit(List<Observation> seen, Motion motion, Method method, KnownNoise noise) {
        return Locator.locate(seen, motion, method, noise, List.of(), Double.NaN) instanceof Solution.Fix fix
                        && fix.residualRmsDeg() < POOR_FIT_DEG
                ? fix
                : null;
    }
}
