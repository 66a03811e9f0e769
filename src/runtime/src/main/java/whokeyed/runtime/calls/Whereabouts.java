package whokeyed.runtime.calls;

import whokeyed.dsp.association.CrossFix;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.ownship.FinderAntenna;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.tracks.TrackPlan;
import whokeyed.runtime.tracks.TrackTable;

/** Says where a caller is: where its track puts it, or where the bearings cross. */
final class Whereabouts {
    /** How far along its bearing a caller is marked when nothing gives its range: one nautical mile. */
    private static final long NOMINAL_RANGE = 1852 * Q32.ONE;

    private final Q32 q;
    private final Navigator navigator;
    private final TrackTable tracks;
    private final TrackPlan plan;
    private final Placement placement = new Placement();
    private final Vector scratch = new Vector();
    private final Vector onBearing = new Vector();

    Whereabouts(Answers.Shared shared) {
        q = shared.q();
        navigator = shared.navigator();
        tracks = shared.tracks();
        plan = new TrackPlan(tracks, shared.finders());
    }

    /** Places the likeliest target, whether or not it proves to be the answer. */
    void ofTarget(CallEvent call, FinderAntenna shown, long timeUs) {
        plan.placeVessel(call.suspects[0].slot, timeUs, placement);
        measure(call, placement.position, shown, timeUs);
        call.velocity.set(placement.velocity);
    }

    /** Keeps what holds for the final answer. What is measured from own ship has no place on the chart while that is in doubt. */
    void conclude(CallEvent call, CrossFix fix, FinderAntenna shown, long timeUs, boolean doubtsOwnShip) {
        call.cut = call.named || doubtsOwnShip ? CrossFix.Quality.ONE_LINE : fix.quality;
        call.ranged = call.named || call.cut == CrossFix.Quality.GOOD;
        if (call.cut == CrossFix.Quality.GOOD) {
            measure(call, fix.position, shown, timeUs);
            call.major = fix.major;
            call.minor = fix.minor;
            call.direction = fix.direction;
        } else if (!call.ranged) {
            onBearing.setPolar(NOMINAL_RANGE, call.bearing);
            onBearing.add(q, shown.at(timeUs), Q32.ONE);
            measure(call, onBearing, shown, timeUs);
        }
        call.hasOrigin = !navigator.isProvisional();
        boolean fromOwnShip = call.named && tracks.hasRangeAndBearing(call.suspects[0].slot);
        call.located = call.ranged
                && navigator.ship.hasFix()
                && !(fromOwnShip && (doubtsOwnShip || navigator.isProvisional()));
        if (call.located) {
            navigator.ship.toDegrees(call.location);
        }
    }

    private void measure(CallEvent call, Vector position, FinderAntenna shown, long timeUs) {
        call.location.set(position);
        navigator.ship.positionAt(timeUs, scratch);
        call.offset.set(position);
        call.offset.subtract(scratch);
        scratch.set(position);
        scratch.subtract(shown.at(timeUs));
        call.range = scratch.length();
    }
}
