package whokeyed.dsp.bearing;

import whokeyed.dsp.association.Discriminant;
import whokeyed.dsp.association.Smoothing;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.finder.FinderSettings;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Names the target that a direction finder points at, and learns the finder's errors from the calls as it goes.
 *
 * <p>Give it each target's {@link #plot}s and each call's {@link #bearing}s in order of time, and {@link #endCall()} when
 * the caller stops. Bearings are binary angles ({@link Angles}) from true north, and probabilities are {@link Q32}. Once
 * built it allocates nothing and uses no floating point. An instance belongs to one thread.
 */
public final class BearingDiscriminant {
    /** The answer that the caller is none of the targets. */
    public static final int NONE = Verdict.NONE;

    private static final int MOST_TARGETS = 4096;
    private static final int FARTHEST_M = 200_000;

    private final RadarTracks tracks;
    private final FinderModel finder;
    private final Discriminant discriminant;
    private final StateCursor state;
    private boolean inCall;

    /** Makes room for targets numbered from 0 up to this count, 4096 at most. It learns all of the finder's errors. */
    public BearingDiscriminant(int targets) {
        this(targets, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * The same, with what is known of the finder. A value is used as it is, and NaN has it learned.
     *
     * @param sigmaDeg the error of one bearing, independent from one to the next, from 0.01 to 90
     * @param siteSigmaDeg the error that all bearings of a call share, from 0 to 45
     * @param offsetDeg how much the finder reads high, within ±180
     * @param untracked the share of callers that are none of the targets, above 0 and below 1
     */
    public BearingDiscriminant(int targets, double sigmaDeg, double siteSigmaDeg, double offsetDeg, double untracked) {
        if (targets < 1 || targets > MOST_TARGETS) {
            throw new IllegalArgumentException("there must be room for 1 to " + MOST_TARGETS + " targets");
        }
        Q32 q = new Q32();
        tracks = new RadarTracks(targets, q);
        finder = new FinderModel(new FinderSettings(sigmaDeg, siteSigmaDeg, offsetDeg, untracked), q);
        discriminant = new Discriminant(tracks, finder, Smoothing.RS, 1, q);
        state = new StateCursor(cursor -> {
            finder.walk(cursor);
            tracks.noise.walk(cursor);
        });
    }

    /**
     * Takes a target's bearing and range from the finder, as a radar gives them. The range is held within 200 km. The
     * target is tracked until it is dropped, or 30 s after its last plot.
     */
    public void plot(int target, long timeUs, int bearing, int rangeM) {
        tracks.plot(target, timeUs, bearing, Q32.clamp(rangeM, 0, FARTHEST_M) * Q32.ONE);
    }

    /** Forgets a target at once. Its number is then free for another. */
    public void drop(int target) {
        tracks.drop(target);
    }

    /** Takes a bearing from a finder that does not turn. The first after {@link #endCall()} begins a call. */
    public void bearing(long timeUs, int bearing) {
        bearing(timeUs, bearing, 0);
    }

    /** The same on a boat, whose deviation turns with its true heading. The bearing is still from north. */
    public void bearing(long timeUs, int bearing, int heading) {
        if (!inCall) {
            discriminant.begin(timeUs);
            inCall = true;
        }
        discriminant.add(timeUs, bearing, heading, 0);
    }

    /** Judges the call so far, and returns the likeliest target or {@link #NONE}. Between calls, the last answer stands. */
    public int judge() {
        return (inCall ? discriminant.judge() : discriminant.verdict()).target();
    }

    /** Judges the whole call, learns from it, and returns the likeliest target or {@link #NONE}. */
    public int endCall() {
        if (inCall) {
            discriminant.end();
            inCall = false;
        }
        return discriminant.verdict().target();
    }

    /** The probability of a target or of {@link #NONE}, as last judged. It is 0 beyond the likeliest eight, and under 10⁻⁴. */
    public long probability(int target) {
        Verdict verdict = discriminant.verdict();
        for (int rank = 0; rank < verdict.listed(); rank++) {
            if (verdict.slotAt(rank) == target) {
                return verdict.probabilityAt(rank);
            }
        }
        return target == NONE ? verdict.none() : 0;
    }

    /** How much the finder is thought to read high for a caller in a direction from the bow, offset included. */
    public int deviation(int direction) {
        return finder.calibration().estimate().at(direction);
    }

    /** What has been learned, to keep for {@link #restore}. Unlike the rest, it allocates. */
    public long[] save() {
        long[] words = new long[state.length()];
        state.save(words);
        return words;
    }

    /**
     * Takes up what {@link #save()} gave, between calls.
     *
     * @throws IllegalArgumentException if it is not such a state, and then nothing has changed
     */
    public void restore(long[] words) {
        state.restore(words);
    }
}
