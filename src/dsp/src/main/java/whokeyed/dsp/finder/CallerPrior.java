package whokeyed.dsp.finder;

import whokeyed.dsp.finder.CallEvidence.Residual;
import whokeyed.dsp.learning.Proportion;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Q32;

/**
 * Who is likely to call, before the bearings are heard.
 *
 * <p>A share ρ of calls come from a recent caller, tracked or not. Of the others a share u are untracked, and of those a
 * share τ come from the side that the calls come from. With the densities of {@link RecentCalls}, and cⱼ target j's recent share:
 *
 * <pre>
 * target j    f (1 − u) / N + ρ cⱼ                                    f = 1 − ρ (Σ cⱼ + recent untracked share)
 * none        f u (1 − τ + τ · sector density) + ρ · repeat density
 * </pre>
 *
 * So a target that sails across a talkative untracked caller is not named for sure, nor is every untracked caller in a
 * narrow fairway. A share u that the user gives is the whole prior: then ρ and τ are 0.
 *
 * <p>The bracket in f is 1 at most. Each share is a {@link Proportion}: ρ sees the probability that a call was a
 * repeat, u that it was untracked given that it was not a repeat, and τ that it came from the sector given both. Each
 * is weighted by the probability of its condition.
 */
final class CallerPrior implements StateCursor.Persistent {
    private final Q32 q;
    private final RecentCalls recent;
    private final long givenUntracked;
    private final Proportion untracked = new Proportion(0.15, 25, 400, 0.01, 0.9);
    private final Proportion repeating = new Proportion(0.05, 10, 100, 0.01, 0.9);
    private final Proportion sameSide = new Proportion(0.7, 6, 100, 0.05, 0.95);

    // The three terms of "none", for the call that was last prepared.
    private long anywhere;
    private long inSector;
    private long again;

    /** What every target had as a fresh caller in that call, before any was favoured. */
    private long each;

    CallerPrior(Q32 q, FinderSettings given, RecentCalls recent) {
        this.q = q;
        this.recent = recent;
        givenUntracked = given.givesUntracked() ? Math.max(1, Q32.of(given.untracked())) : 0;
    }

    /** u */
    long untracked() {
        return givenUntracked > 0 ? givenUntracked : untracked.value();
    }

    /** Gives each target its prior, and returns the density of "none". A call's bearing has this variance. */
    long prepare(CallEvidence call, long variance) {
        long recentShare = recent.untrackedShare();
        for (int j = 0; j < call.count; j++) {
            recentShare += call.residuals[j].recentShare;
        }
        long fresh = Q32.ONE - Q32.part(Math.min(Q32.ONE, recentShare), repeats());
        each = Q32.part(Q32.ONE - untracked(), fresh) / Math.max(1, call.count);
        for (int j = 0; j < call.count; j++) {
            call.residuals[j].prior = each + Q32.part(call.residuals[j].recentShare, repeats());
        }
        favour(call);
        if (givenUntracked > 0) {
            return givenUntracked;
        }
        long none = Q32.part(untracked(), fresh);
        anywhere = none - Q32.part(none, sameSide.value());
        inSector = Q32.part(recent.sectorDensity(call.bearing), none - anywhere);
        again = Q32.part(recent.repeatDensity(call.bearing, variance), repeats());
        return anywhere + inSector + again;
    }

    /** Learns from the call that was last prepared, whose targets' unscaled probabilities make this total with "none". */
    void learn(CallEvidence call, long total) {
        if (givenUntracked > 0) {
            return;
        }
        long repeated = again;
        for (int j = 0; j < call.count; j++) {
            Residual target = call.residuals[j];
            long asRecent = Q32.part(target.recentShare, repeats());
            repeated += Q32.part(target.unscaled, Q32.share(asRecent, each + asRecent));
        }
        long none = anywhere + inSector;
        long fresh = Math.max(none, total - repeated);
        repeating.observe(q.div(repeated, total), Q32.ONE);
        untracked.observe(q.div(none, fresh), q.div(fresh, total));
        sameSide.observe(q.div(inSector, none), q.div(none, total));
    }

    /** Learns from the answer that several finders have given to the call that was last prepared. */
    void learnAnswer(CallEvidence call) {
        long density = anywhere + inSector + again;
        anywhere = Q32.part(call.none, Q32.share(anywhere, density));
        inSector = Q32.part(call.none, Q32.share(inSector, density));
        again = call.none - anywhere - inSector;
        for (int j = 0; j < call.count; j++) {
            call.residuals[j].unscaled = call.residuals[j].probability;
        }
        learn(call, Q32.ONE);
    }

    /** Multiplies each target's prior by its weight, and keeps their sum. */
    private void favour(CallEvidence call) {
        long plain = 0;
        long weighted = 0;
        for (int j = 0; j < call.count; j++) {
            plain += call.residuals[j].prior;
            weighted += q.mul(call.residuals[j].prior, call.residuals[j].weight);
        }
        long scale = q.div(plain, weighted);
        for (int j = 0; j < call.count && weighted != plain; j++) {
            call.residuals[j].prior = q.mul(q.mul(call.residuals[j].prior, call.residuals[j].weight), scale);
        }
    }

    private long repeats() {
        return givenUntracked > 0 ? 0 : repeating.value();
    }

    @Override
    public void walk(StateCursor cursor) {
        untracked.walk(cursor);
        repeating.walk(cursor);
        sameSide.walk(cursor);
    }
}
