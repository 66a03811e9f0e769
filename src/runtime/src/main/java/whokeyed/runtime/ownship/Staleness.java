package whokeyed.runtime.ownship;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.OwnShip;

/** How far own position and heading may be out while their sources have failed. */
public final class Staleness {
    /** No error is taken to be greater than these Q32 metres and degrees. */
    private static final long FARTHEST = 10_000 * Q32.ONE;

    private static final long WIDEST = 90 * Q32.ONE;

    /** For so long after a fault, the tracks still bear its marks. */
    private static final long RECOVERY_US = 5_000_000;

    private static final long LONGEST_US = 86_400_000_000L;
    private static final long UNDER_WAY = Q32.ONE / 2;

    /** Metres a second: of a ship that lay at rest, and of one whose receiver gives no speed. */
    private static final long DRIFT_AT_REST = Q32.of(0.05);

    private static final long UNKNOWN_SPEED = 2 * Q32.ONE;

    /** Degrees a second. */
    private static final long SWING_AT_REST = Q32.of(0.02);

    private static final long TURN_UNDER_WAY = Q32.ONE;

    final Preference position = new Preference();
    final Preference heading = new Preference();

    /** Over ground, when it was last given. */
    long speed = ABSENT;

    private final Q32 q;
    private final OwnShip ship;

    Staleness(Q32 q, OwnShip ship) {
        this.q = q;
        this.ship = ship;
    }

    public boolean lacksPosition(long nowUs) {
        return position.hasFailedSince(nowUs - RECOVERY_US);
    }

    public boolean lacksHeading(long nowUs) {
        // A transponder may rightly pause for longer than a heading stays good.
        return heading.hasFailedSince(nowUs - RECOVERY_US) || (heading.isRelayed() && !ship.knowsHeading(nowUs));
    }

    /** In Q32 metres. Dead reckoning is given no credit, since the ship may have turned. */
    public long positionError(long nowUs) {
        long rate = speed == ABSENT ? UNKNOWN_SPEED : Math.max(DRIFT_AT_REST, speed);
        return Math.min(FARTHEST, q.mul(rate, age(position, nowUs)));
    }

    /** In Q32 degrees. */
    public long headingError(long nowUs) {
        boolean atRest = speed < UNDER_WAY && ship.knowsHeading(nowUs);
        return Math.min(WIDEST, q.mul(atRest ? SWING_AT_REST : TURN_UNDER_WAY, age(heading, nowUs)));
    }

    /** The Q32 degrees through which the course has turned while the compass has stood still, fault or not. */
    public long unfollowedTurn() {
        return Math.min(WIDEST, heading.discrepancy());
    }

    private static long age(Preference preference, long nowUs) {
        return Q32.seconds(Math.min(LONGEST_US, preference.ageUs(nowUs)));
    }
}
