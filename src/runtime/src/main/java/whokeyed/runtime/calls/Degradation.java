package whokeyed.runtime.calls;

import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.finders.Finder;
import whokeyed.runtime.health.CarrierCheck;
import whokeyed.runtime.health.HealthMonitor;
import whokeyed.runtime.health.SourceTable;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.output.SensorKind;
import whokeyed.runtime.ownship.Staleness;
import whokeyed.runtime.tracks.TrackTable;

/**
 * What a call has lacked, and what that does to its answer. The discriminant takes its sensors to be sound, so its
 * probabilities are adjusted here, in two ways.
 *
 * <p>While a source of tracks is down, a share f of the vessels is unseen, and their calls match no target. With u the
 * share of callers that nothing ever tracks, the prior of matching none grows from u to u + (1 − u)f, and that of each
 * target shrinks by 1 − f. Of such a call, only u / (u + (1 − u)f) is truly untracked. The rest is given to nobody.
 *
 * <p>While own position or heading is stale, all bearings may be out by an angle e. With v the call's own variance, the
 * answer is trusted by t = v / (v + e²), and gives way to the prior by 1 − t.
 */
final class Degradation {
    /** No answer is sure while a sensor that it needed has failed. */
    private static final long MOST_TRUST = Q32.of(0.9);

    /** Vessels arrive, and tracks stray, even in a short outage. And not every one has gone unseen in a long one. */
    private static final long LEAST_UNSEEN = Q32.of(0.1);

    private static final long MOST_UNSEEN = Q32.of(0.95);

    /** After its fault, a source takes this long to report its targets again. */
    private static final long RADAR_RECOVERY_US = 3_000_000;

    private static final long AIS_RECOVERY_US = 10_000_000;

    private static final long WIDEST = 90 * Q32.ONE;
    private static final long DEGREES_IN_A_RADIAN = Q32.of(Math.toDegrees(1));

    /** The Q32 metres at which a caller is taken to be, unless its target is nearer. */
    private static final long USUAL_RANGE = 2000 * Q32.ONE;

    private final Q32 q;
    private final HealthMonitor health;
    private final Staleness own;
    private final TrackTable tracks;
    private final CarrierCheck check;
    private int kinds;

    /** Whether a finder of the call rests on own compass, and whether one has a place of its own. */
    private boolean relative;

    private boolean remote;

    /** The worst of the call, in Q32 metres and degrees. */
    private long positionError;

    private long angleError;

    Degradation(Answers.Shared shared, CarrierCheck check) {
        q = shared.q();
        health = shared.health();
        own = shared.navigator().staleness;
        tracks = shared.tracks();
        this.check = check;
    }

    /** A call begins. */
    void begin() {
        relative = false;
        remote = false;
        clear();
    }

    void heardBy(Finder finder) {
        relative |= finder.onCompass;
        remote |= finder.antenna.isPlaced();
    }

    /** Another caller takes over. */
    void clear() {
        kinds = 0;
        positionError = 0;
        angleError = 0;
    }

    /** Adds what is lacking at a moment of the call. */
    void look(long timeUs) {
        health.silences.judgeAll(timeUs);
        lack(SensorKind.LEVELS, check.hasFailed());
        lack(SensorKind.RADAR, health.sources(SensorKind.RADAR).anyFailedSince(timeUs - RADAR_RECOVERY_US));
        lack(SensorKind.AIS, health.sources(SensorKind.AIS).anyFailedSince(timeUs - AIS_RECOVERY_US));
        lack(SensorKind.ADSB, health.sources(SensorKind.ADSB).anyFailedSince(timeUs - RADAR_RECOVERY_US));
        SourceTable finders = health.sources(SensorKind.BEARINGS);
        if (lack(SensorKind.BEARINGS, finders.allFailed()) && finders.anyFrozen()) {
            angleError = WIDEST;
        }
        if (relative || tracks.needsHeading()) {
            boolean lacking = lack(SensorKind.HEADING, own.lacksHeading(timeUs));
            angleError = Math.max(angleError, Math.max(own.unfollowedTurn(), lacking ? own.headingError(timeUs) : 0));
        }
        if (lack(SensorKind.POSITION, (remote || tracks.needsPosition()) && own.lacksPosition(timeUs))) {
            positionError = Math.max(positionError, own.positionError(timeUs));
        }
    }

    /** Whether the call's bearings and tracks are sound. The level stream only times it. */
    boolean isSound() {
        return (kinds & ~SensorKind.LEVELS.bit()) == 0 && angleError == 0;
    }

    /** Whether own position or heading may have been wrong in the call. */
    boolean doubtsOwnShip() {
        return positionError != 0 || angleError != 0;
    }

    /** Adjusts an event that holds the discriminant's answer to a call that began at a time. */
    void apply(CallEvent call, FinderModel finder, long startUs) {
        // A station with no own position can still name radar targets, and learn from them.
        boolean unplaced = tracks.waitsForPosition() && !call.named;
        call.degraded = kinds | (unplaced ? SensorKind.POSITION.bit() : 0);
        // The other finders answer as surely as they can.
        call.degraded |= check.lacksAFinder() ? SensorKind.BEARINGS.bit() : 0;
        if (isSound() && !unplaced) {
            return;
        }
        long untracked = Math.max(1, finder.calibration().untracked());
        long trulyUntracked = Q32.ONE;
        if (SensorKind.RADAR.isIn(kinds) || SensorKind.AIS.isIn(kinds) || SensorKind.ADSB.isIn(kinds)) {
            long unseen = Q32.clamp(tracks.unseenShare(startUs), LEAST_UNSEEN, MOST_UNSEEN);
            trulyUntracked = q.div(untracked, untracked + q.mul(Q32.ONE - untracked, unseen));
            reweigh(call, q.mul(trulyUntracked, Q32.ONE - unseen));
        }
        long error = unplaced ? WIDEST : Math.max(angleError, angleOfPositionError(call));
        long trust = Math.min(MOST_TRUST, q.div(call.variance + 1, call.variance + 1 + q.square(error)));
        long eachPrior = (Q32.ONE - untracked) / Math.max(tracks.candidates(startUs), 2);
        for (int rank = 0; rank < call.listed; rank++) {
            call.suspects[rank].probability = blend(call.suspects[rank].probability, eachPrior, trust);
        }
        call.none = blend(call.none, untracked, trust);
        call.named = !unplaced && call.listed > 0 && call.suspects[0].probability > call.none;
        call.none = q.mul(call.none, trulyUntracked);
        call.variance += q.square(angleError);
    }

    private boolean lack(SensorKind kind, boolean lacking) {
        kinds |= lacking ? kind.bit() : 0;
        return lacking;
    }

    /** Multiplies the odds of every target, against matching none, by a factor below one. */
    private void reweigh(CallEvent call, long factor) {
        long total = Math.max(1, call.none + q.mul(Q32.ONE - call.none, factor));
        for (int rank = 0; rank < call.listed; rank++) {
            call.suspects[rank].probability = q.div(q.mul(call.suspects[rank].probability, factor), total);
        }
        call.none = q.div(call.none, total);
    }

    /** A radar measures from own ship, wherever that is. */
    private long angleOfPositionError(CallEvent call) {
        if (call.named && tracks.hasRangeAndBearing(call.suspects[0].slot)) {
            return 0;
        }
        long range = call.named ? Q32.clamp(call.range, Q32.ONE, USUAL_RANGE) : USUAL_RANGE;
        return Math.min(WIDEST, q.mul(q.div(positionError, range), DEGREES_IN_A_RADIAN));
    }

    private long blend(long probability, long prior, long trust) {
        return Math.min(MOST_TRUST, prior + q.mul(probability - prior, trust));
    }
}
