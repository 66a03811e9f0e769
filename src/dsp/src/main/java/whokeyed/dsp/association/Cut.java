package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Vector;

/**
 * Places an untracked caller where the lines that agree cross, by Stansfield's weighted least squares: three rounds from
 * the likeliest place of the {@link UntrackedCaller}. With n a line's normal, d its distance from the place, and σ its error
 * in metres at that range:
 *
 * <pre>
 * J = Σ n nᵀ / σ²     place ← place − J⁻¹ Σ n d / σ²     semi-axes = 2.448 / √(J's eigenvalues)
 * </pre>
 *
 * That ellipse holds while it is small beside the ranges. So there is no fix if it is longer than the farthest finder is far,
 * or if less than four fifths of the likelihood lies near it.
 */
final class Cut {
    private static final int ROUNDS = 3;
    private static final long SIGMAS_FOR_95 = Q32.of(Math.sqrt(-2 * StrictMath.log(0.05)));
    private static final long LEAST_RANGE = 50 * Q32.ONE;
    private static final long FARTHEST = 200_000 * Q32.ONE;
    private static final long LEAST_DETERMINANT = Q32.of(1e-6);
    private static final long LEAST_SHARE = Q32.of(0.8);
    private static final int QUARTER_TURN = 1 << 30;

    private final Q32 q;
    private final long[] sigmas;
    private final Vector offset = new Vector();

    // J, times the square of the least σ.
    private long east;
    private long mixed;
    private long north;
    private long leastSigma;
    private long farthest;

    Cut(Q32 q, int mostLines) {
        this.q = q;
        sigmas = new long[mostLines];
    }

    void place(LineOfBearing[] lines, int count, UntrackedCaller caller, CrossFix fix) {
        int agreeing = 0;
        for (int i = 0; i < count; i++) {
            agreeing += caller.astray[i] < Q32.ONE / 2 ? 1 : 0;
        }
        if (agreeing < 2) {
            fix.quality = count < 2 ? CrossFix.Quality.ONE_LINE : CrossFix.Quality.AMBIGUOUS;
            return;
        }
        fix.quality = CrossFix.Quality.POOR_CUT;
        fix.position.set(caller.likeliest);
        for (int round = 0; round < ROUNDS; round++) {
            findSigmas(lines, count, caller.astray, fix.position);
            if (farthest > FARTHEST || !improve(lines, count, fix.position)) {
                return;
            }
        }
        long half = Elementary.hypot((north - east) / 2, mixed);
        long scale = q.mul(leastSigma, SIGMAS_FOR_95);
        fix.major = q.div(scale, Math.max(1 << 16, Elementary.sqrt((north + east) / 2 - half)));
        fix.minor = q.div(scale, Elementary.sqrt((north + east) / 2 + half));
        fix.direction = Angles.atan2(2 * mixed, north - east) / 2 + QUARTER_TURN;
        if (2 * fix.major < farthest && farthest > 2 * LEAST_RANGE) {
            boolean alone = caller.shareNear(fix.position, 2 * fix.major + farthest / 8) >= LEAST_SHARE;
            fix.quality = alone ? CrossFix.Quality.GOOD : CrossFix.Quality.AMBIGUOUS;
        }
    }

    /** The variance, in Q32 square degrees, of a fix's bearing from a place. */
    long varianceFrom(CrossFix fix, Vector place) {
        offset.set(fix.position);
        offset.subtract(place);
        int angle = offset.bearing() - fix.direction;
        long across = Elementary.hypot(Q32.part(fix.major, Angles.sin(angle)), Q32.part(fix.minor, Angles.cos(angle)));
        long radians = q.div(across, q.mul(Math.max(across, offset.length()), SIGMAS_FOR_95));
        return q.square(q.mul(radians, LineOfBearing.DEGREES_IN_A_RADIAN));
    }

    /** A line that is astray gets none. */
    private void findSigmas(LineOfBearing[] lines, int count, long[] astray, Vector place) {
        leastSigma = Q32.MAX;
        farthest = 0;
        for (int i = 0; i < count; i++) {
            sigmas[i] = 0;
            if (astray[i] < Q32.ONE / 2) {
                offset.set(place);
                offset.subtract(lines[i].origin);
                long range = Math.max(LEAST_RANGE, offset.length());
                sigmas[i] =
                        q.mul(range, q.div(Elementary.sqrt(lines[i].error.variance), LineOfBearing.DEGREES_IN_A_RADIAN))
                                + 1;
                leastSigma = Math.min(leastSigma, sigmas[i]);
                farthest = Math.max(farthest, range);
            }
        }
    }

    /** Returns false if the lines are as good as parallel. */
    private boolean improve(LineOfBearing[] lines, int count, Vector place) {
        east = 0;
        mixed = 0;
        north = 0;
        long pullEast = 0;
        long pullNorth = 0;
        for (int i = 0; i < count; i++) {
            if (sigmas[i] > 0) {
                Vector forward = lines[i].forward;
                long weight = q.square(Q32.share(leastSigma, sigmas[i]));
                long weightedEast = Q32.part(forward.north, weight);
                long weightedNorth = -Q32.part(forward.east, weight);
                east += Q32.part(weightedEast, forward.north);
                mixed -= Q32.part(weightedEast, forward.east);
                north -= Q32.part(weightedNorth, forward.east);
                offset.set(place);
                offset.subtract(lines[i].origin);
                pullEast -= Q32.part(offset.across(forward), weightedEast);
                pullNorth -= Q32.part(offset.across(forward), weightedNorth);
            }
        }
        long determinant = q.mul(east, north) - q.square(mixed);
        long stepEast = q.mul(north, pullEast) - q.mul(mixed, pullNorth);
        long stepNorth = q.mul(east, pullNorth) - q.mul(mixed, pullEast);
        if (determinant < LEAST_DETERMINANT
                || Math.abs(stepEast) + Math.abs(stepNorth) > q.mul(FARTHEST, determinant)) {
            return false;
        }
        place.set(place.east + q.div(stepEast, determinant), place.north + q.div(stepNorth, determinant));
        return true;
    }
}
