package whokeyed.runtime.health;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/** Finds a compass or a GPS receiver that keeps one value while own ship's speed and course say that it cannot. */
final class MotionCheck {
    private static final long UNDER_WAY = Q32.of(1.5);
    private static final long SHORTEST_US = 5_000_000;

    /** Well beyond the 18 m steps of a position with two decimals of a minute. */
    private static final long LEAST_RUN = 50 * Q32.ONE;

    /** A turn is over 5°, and changes the velocity by over 0.5 m/s, which a receiver's noise does not. */
    private static final long LEAST_TURN = 5 * Q32.ONE;

    private static final long LEAST_SPEED_TIMES_DEGREES = Q32.of(Math.toDegrees(0.5));
    private static final long TURNED_FOR_US = 1_500_000;

    private final Q32 q;
    private final Anchor[] anchors = new Anchor[SourceTable.CAPACITY];
    private long speed;
    private int course;
    private long underWaySinceUs = Long.MAX_VALUE;

    /** The course when one compass last changed, and since when the ship has been off it. */
    private static final class Anchor {
        private int course;
        private long setUs;
        private long offSinceUs;
    }

    MotionCheck(Q32 q) {
        this.q = q;
        Arrays.setAll(anchors, slot -> new Anchor());
    }

    void motion(long nowUs, long newSpeed, long degrees) {
        speed = newSpeed;
        course = Angles.ofDegreesQ32(degrees);
        underWaySinceUs = speed > UNDER_WAY ? Math.min(underWaySinceUs, nowUs) : Long.MAX_VALUE;
    }

    void heading(Source compass, long nowUs, long degrees) {
        Stillness stillness = compass.stillness;
        Anchor anchor = anchors[compass.number - 1];
        boolean changed = stillness.changes(nowUs, degrees, compass.has(SourceFault.FROZEN));
        if (changed) {
            compass.clear(SourceFault.FROZEN, nowUs);
        }
        if (changed || anchor.setUs <= underWaySinceUs) {
            anchor.course = course;
            anchor.setUs = nowUs;
            anchor.offSinceUs = Long.MAX_VALUE;
            compass.discrepancy = 0;
            return;
        }
        long turn = Math.abs(Angles.degreesQ32(course - anchor.course));
        boolean off = turn > LEAST_TURN && q.mul(turn, speed) > LEAST_SPEED_TIMES_DEGREES;
        anchor.offSinceUs = off ? Math.min(anchor.offSinceUs, nowUs) : Long.MAX_VALUE;
        compass.discrepancy = off ? turn : 0;
        boolean turned = anchor.offSinceUs < nowUs - TURNED_FOR_US && nowUs - stillness.sinceUs() > SHORTEST_US;
        if (turned || stillness.hasLostItsNoise(nowUs)) {
            compass.raise(SourceFault.FROZEN, nowUs);
        }
    }

    void position(Source receiver, long nowUs, long lat, long lon) {
        long both = (long) Angles.ofDegreesQ32(lat) << 32 | (Angles.ofDegreesQ32(lon) & 0xFFFF_FFFFL);
        if (receiver.stillness.changes(nowUs, both, false)) {
            receiver.clear(SourceFault.FROZEN, nowUs);
            return;
        }
        long stillUs = nowUs - Math.max(receiver.stillness.sinceUs(), underWaySinceUs);
        if (stillUs > SHORTEST_US && q.mul(speed, Q32.seconds(stillUs)) > LEAST_RUN) {
            receiver.raise(SourceFault.FROZEN, nowUs);
        }
    }
}
