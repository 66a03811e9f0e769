package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * The Wonham filter: the probability that a two-level signal is high, given every sample so far.
 *
 * <p>Samples are integers within ±2⁶², in the model's units. The state is the log-odds in Q40. It stays within about
 * ±1060, so it cannot overflow, and hours of certainty do not delay the next edge. For switching probabilities from
 * 10⁻⁶ to 0.1 the result is within 2⁻¹⁷ of exact arithmetic, at a signal-to-noise ratio above 110 dB.
 */
public final class WonhamFilter {
    /** Stands for a sample that was not measured. */
    public static final long MISSING = Long.MIN_VALUE;

    final Scale scale = new Scale();
    final Levels levels;
    final Switching switching;
    private final Switching gap;
    private Switching lastStep;
    private long skipped;
    private long index = -1;
    private long logOdds;
    private long evidence;

    /** Starts at the stationary odds. */
    public WonhamFilter(LevelModel model) {
        this(model, new Q32());
    }

    /** The same, counting any saturation in {@code q}. */
    public WonhamFilter(LevelModel model, Q32 q) {
        levels = new Levels(q);
        switching = new Switching(q);
        gap = new Switching(q);
        levels.set(model, scale);
        switching.set(Math.round(model.rise() * Switching.CERTAIN), Math.round(model.fall() * Switching.CERTAIN));
        logOdds = switching.prior();
        lastStep = switching;
    }

    /** Takes the next sample, or {@link #MISSING}, and returns the probability of the high level in Q32. */
    public long update(long sample) {
        weigh(sample == MISSING ? 0 : levels.evidence(scale.apply(sample)));
        return LogOdds.probability(logOdds);
    }

    /** Has the next update predict across samples that never arrived, in time that grows as the log of their number. */
    public void skip(long samples) {
        skipped += Math.max(0, samples);
    }

    /** Moves on by one sample, which brings this much evidence in Q40. */
    void weigh(long newEvidence) {
        if (skipped > 0) {
            gap.setToPower(switching, skipped + 1);
        }
        lastStep = skipped > 0 ? gap : switching;
        index += skipped + 1;
        skipped = 0;
        evidence = newEvidence;
        logOdds = lastStep.predict(logOdds) + evidence;
    }

    /** The transition that led to the last sample. */
    Switching lastStep() {
        return lastStep;
    }

    /** The last sample's place in the stream, from 0, with skipped ones counted. */
    long index() {
        return index;
    }

    /** The log-odds of the high level, in Q40. */
    public long logOdds() {
        return logOdds;
    }

    /** What the last sample added to the log-odds, in Q40. */
    long evidence() {
        return evidence;
    }
}
