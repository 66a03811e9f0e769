package whokeyed.dsp.telegraph;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;

/**
 * The whole on/off detector for one stream: hum removal, a model that is given or learned, the Wonham filter, the
 * smoother, and edges that do not chatter. Samples are integers within ±2⁶², and are indexed from 0 with gaps counted.
 *
 * <p>After construction it allocates nothing and uses no floating point, so the same samples give the same results on
 * every machine.
 */
public final class Detector {
    /** Stands in until a model is learned. */
    private static final LevelModel UNLEARNED = new LevelModel(0, 1, 1, 1, 1e-3, 1e-3);

    /** The first edge is found some time after it happened. It is never placed further back than this. */
    private static final long LONGEST_HINDSIGHT = 2048;

    private final WonhamFilter filter;
    private final @Nullable Learner learner;
    private final FrontEnd frontEnd;
    private final @Nullable Smoother smoother;
    private final EdgeDetector edges;
    private final Estimate estimate;
    private boolean hasSmoothed;
    private boolean on;
    private long edgeIndex;
    private long decided;
    private long lastRise = -1;
    private long lastFall = -1;

    /** A detector with nothing to set: it learns its model, and has no lag. */
    public Detector() {
        this(null, 0, 0, new Q32());
    }

    /**
     * Allocates all that it will need.
     *
     * @param model the signal's model, or null to learn it
     * @param lag samples of delay in the edges, traded for fewer errors
     * @param humCyclesPerSample the mains frequency over the sample rate, or 0 for no hum removal
     * @param q where any saturation is counted
     */
    @SuppressWarnings("exports") // Users need not have the nullness annotations.
    public Detector(@Nullable LevelModel model, int lag, double humCyclesPerSample, Q32 q) {
        filter = model == null ? new WonhamFilter(UNLEARNED, q, null) : new WonhamFilter(model, q);
        learner = model == null ? new Learner(q, filter) : null;
        frontEnd =
                new FrontEnd(filter, humCyclesPerSample == 0 ? null : new HumCanceller(humCyclesPerSample, q), learner);
        smoother = lag == 0 ? null : new Smoother(filter, lag);
        edges = new EdgeDetector(filter);
        estimate = new Estimate(q, filter);
    }

    /** Takes a sample, or {@link WonhamFilter#MISSING}, and returns whether {@link #on()} has changed. */
    public boolean update(long sample) {
        frontEnd.add(sample);
        if (smoother == null) {
            return decide(filter.index(), filter.logOdds(), filter.evidence());
        }
        hasSmoothed = smoother.update();
        return hasSmoothed && decide(smoother.index(), smoother.logOdds(), smoother.evidence());
    }

    /** Predicts across samples that never arrived. */
    public void skip(long samples) {
        frontEnd.skip(samples);
    }

    /** Forgets a learned model, as is due when a failed sensor has misled it. A given model stays. */
    public void relearn() {
        frontEnd.relearn();
    }

    /** Whether the smoother holds samples that have had no result yet. */
    public boolean holding() {
        return smoother != null && smoother.held() > 0;
    }

    /** When a stream has ended, moves the smoother on by one place, and returns whether {@link #on()} has changed. */
    public boolean drain() {
        if (smoother == null) {
            return false;
        }
        hasSmoothed = smoother.pad();
        return hasSmoothed && decide(smoother.index(), smoother.logOdds(), smoother.evidence());
    }

    public boolean on() {
        return on;
    }

    /** The sample at which {@link #on()} last changed. */
    public long edgeIndex() {
        return edgeIndex;
    }

    /** The sample before which no edge can come any more. */
    public long decidedIndex() {
        return decided;
    }

    /** The latest sample. */
    public long index() {
        return filter.index();
    }

    /** Whether it is still learning the model or the hum. It is off until it has. */
    public boolean learning() {
        return !frontEnd.ready();
    }

    /** The probability that the latest sample is high, in Q32. */
    public long filtered() {
        return filter.probability();
    }

    /**
     * The evidence in Q40 that the latest sample was given in place of the model's, as when it was an outlier or there
     * was no model yet. It is {@link Long#MIN_VALUE} if the model weighed it.
     */
    public long imposedEvidence() {
        return filter.imposed() ? filter.evidence() : Long.MIN_VALUE;
    }

    /** The sample for which the last call brought a smoothed probability, or -1 if it brought none. */
    public long smoothedIndex() {
        return smoother != null && hasSmoothed ? smoother.index() : -1;
    }

    /** The probability that the sample at {@link #smoothedIndex()} is high, in Q32. With no lag it is the filter's. */
    public long smoothed() {
        return smoother == null ? filtered() : smoother.probability();
    }

    /** A live view of the model in use. */
    public Estimate estimate() {
        return estimate;
    }

    private boolean decide(long index, long logOdds, long evidence) {
        if (edges.update(index, logOdds, evidence)) {
            lastRise = edges.on ? crossing() : lastRise;
            lastFall = edges.on ? lastFall : crossing();
        }
        boolean ready = frontEnd.ready() && (learner == null || learner.covers(index));
        // A short first call can be over before the model that it brought is proven. It is told then, late.
        boolean untold =
                !on && lastRise > edgeIndex && lastRise >= decided && learner != null && learner.covers(lastRise);
        boolean changed = on != (ready && (edges.on || untold));
        if (changed) {
            on = !on;
            edgeIndex = Math.max(decided, !ready ? index : on ? rise() : lastFall);
        }
        long known = edges.crossed ? crossing() : index;
        decided = Math.max(decided, ready && on == edges.on ? known : Math.max(edgeIndex, index - LONGEST_HINDSIGHT));
        return changed;
    }

    private long rise() {
        return learner == null ? lastRise : learner.backdate(lastRise);
    }

    private long crossing() {
        return learner == null ? edges.crossing : learner.backdate(edges.crossing);
    }
}
