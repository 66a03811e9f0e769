package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.learning.VarianceComponent;
import whokeyed.dsp.math.Q32;

/**
 * All that is known of one direction finder's errors. It starts unsure, and learns from each call that ends.
 *
 * <p>{@link BearingNoise} is the error within a call, and {@link Calibration} the error that a call shares. Where the
 * user gives a value, a second calibration learns with nothing given, so that the two can be compared.
 */
public final class FinderModel implements StateCursor.Persistent {
    private final Q32 q;
    private final long bankKey;
    private final boolean gaussian;
    private final BearingNoise noise;
    private final RecentCalls recent;
    private final VarianceComponent wander;
    private final Calibration free;
    private final Calibration constrained;
    private final Calibration used;
    private long calls;

    /** Allocates all that it will need. */
    public FinderModel(FinderSettings given, Q32 q) {
        this.q = q;
        bankKey = given.bankKey();
        gaussian = given.givesSiteSigma();
        noise = new BearingNoise(q, given);
        recent = new RecentCalls(q);
        wander = new VarianceComponent(q, 1, 0.3, 10, 100);
        free = new Calibration(q, FinderSettings.LEARNED, recent);
        constrained = new Calibration(q, given, recent);
        used = given.constrainsBank() ? constrained : free;
    }

    public BearingNoise noise() {
        return noise;
    }

    /** The calibration that answers are made by. */
    public Calibration calibration() {
        return used;
    }

    /** What the traffic shows, whatever was given. */
    public Calibration unconstrained() {
        return free;
    }

    /** How many calls it has learned from. */
    public long calls() {
        return calls;
    }

    /** Whether the user has given the error that a call shares, which then has no heavy tails and does not wander. */
    public boolean isGaussian() {
        return gaussian;
    }

    /** How many times its predicted variance a call's drift really has, in Q32. */
    public long wander() {
        return gaussian ? Q32.ONE : wander.variance();
    }

    /** Notes, for the next {@link #learn}, a drift of these squared sigmas from a target that is the caller so often. */
    public void observeDrift(long probability, long sigmasSquared) {
        wander.observe(gaussian ? 0 : probability, Q32.ONE, sigmasSquared);
    }

    /** The mean square of the harmonics that the traffic shows, in Q32 square degrees. */
    public long bend() {
        return free.estimate().meanSquare(q);
    }

    /** Gives each target, and "none of them", its probability. */
    public void weigh(CallEvidence call) {
        findBases(call);
        if (call.count == 0) {
            call.none = Q32.ONE;
        } else {
            used.weigh(call);
        }
    }

    /** Learns from the call that was last weighed. One with no target in sight teaches nothing. */
    public void learn(CallEvidence call) {
        if (call.count == 0) {
            return;
        }
        free.learn(call);
        if (used != free) {
            used.learn(call);
        }
        recent.add(call.bearing, call.none);
        wander.update();
        calls++;
    }

    /** Learns its errors from a call whose priors other finders have given. */
    public void learnGuided(CallEvidence call) {
        findBases(call);
        learn(call);
    }

    /** Learns who calls, from the probabilities that several finders have given to every target. */
    public void learnCallers(CallEvidence call) {
        if (call.count > 0) {
            free.learnCallers(call);
            if (used != free) {
                used.learnCallers(call);
            }
        }
    }

    private static void findBases(CallEvidence call) {
        for (int j = 0; j < call.count; j++) {
            Deviation.basis(call.reading - call.residuals[j].angle, call.residuals[j].basis);
        }
    }

    /** What was learned under other given values is not restored. */
    @Override
    public void walk(StateCursor cursor) {
        calls = cursor.word(calls, 0, Long.MAX_VALUE / 2);
        noise.walk(cursor);
        recent.walk(cursor);
        wander.walk(cursor);
        free.walk(cursor);
        cursor.keyed(bankKey, constrained);
    }
}
