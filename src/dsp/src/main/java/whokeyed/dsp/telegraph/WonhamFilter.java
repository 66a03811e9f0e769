package whokeyed.dsp.telegraph;

import org.jspecify.annotations.Nullable;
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

    final Scale scale;
    final Levels levels;
    final Switching switching;
    /** The transition to the last sample, if that crossed a gap or a learner may have changed the model since. */
    private final Switching taken;

    private final LogLikelihoodRatio likelihoodRatio;
    /** Null when a learner keeps changing the model. */
    private final @Nullable StepTable table;

    private boolean afterGap;
    private boolean imposed;
    private long skipped;
    private long index = -1;
    private long logOdds;
    private long evidence;
    private long probability;
    /** The position in the table, predicted to the next sample. */
    private long predicted;

    /** Starts at the stationary odds. */
    public WonhamFilter(LevelModel model) {
        this(model, new Q32());
    }

    /** The same, counting any saturation in {@code q}. */
    public WonhamFilter(LevelModel model, Q32 q) {
        this(model, q, StepTable.of(model));
    }

    WonhamFilter(LevelModel model, Q32 q, @Nullable StepTable table) {
        this.table = table;
        likelihoodRatio = new LogLikelihoodRatio(model, q);
        scale = likelihoodRatio.scale;
        levels = likelihoodRatio.levels;
        switching = new Switching(q);
        taken = new Switching(q);

        switching.set(Math.round(model.rise() * Switching.CERTAIN), Math.round(model.fall() * Switching.CERTAIN));
        logOdds = switching.prior();
        predicted = table == null ? 0 : table.position(logOdds);
        probability = LogOdds.probability(logOdds);
    }

    /** Takes the next sample, or {@link #MISSING}, and returns the probability of the high level in Q32. */
    public long update(long sample) {
        return advance(likelihoodRatio.evidence(sample), false);
    }

    /** Has the next update predict across samples that never arrived, in time that grows as the log of their number. */
    public void skip(long samples) {
        skipped += Math.max(0, samples);
    }

    /** Moves on by a scaled sample, weighed by the model, and returns {@link #probability()}. */
    long observe(long scaled) {
        return advance(levels.evidence(scaled), false);
    }

    /** The same by a sample that is given this much evidence in Q40, whatever the model would make of it. */
    long weigh(long newEvidence) {
        return advance(newEvidence, true);
    }

    /** Whether the last sample came by {@link #weigh}. */
    boolean imposed() {
        return imposed;
    }

    private long advance(long newEvidence, boolean isImposed) {
        imposed = isImposed;
        index++;
        afterGap = skipped > 0;
        if (afterGap) {
            taken.setToPower(switching, skipped + 1);
            index += skipped;
            skipped = 0;
        } else if (table == null) {
            taken.copy(switching);
        }
        evidence = newEvidence;
        if (table == null) {
            logOdds = taken.predict(logOdds) + evidence;
            probability = LogOdds.probability(logOdds);
            return probability;
        }
        long position =
                (afterGap ? table.position(taken.predict(logOdds)) : predicted) + (newEvidence << StepTable.FINER);
        logOdds = table.logOdds(position);
        position = table.hold(position);
        predicted = table.predict(position);
        probability = table.probability(position);
        return probability;
    }

    /** The probability that the last sample was high, in Q32. */
    long probability() {
        return probability;
    }

    /** The transition that led to the last sample. */
    Switching lastStep() {
        return afterGap || table == null ? taken : switching;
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
