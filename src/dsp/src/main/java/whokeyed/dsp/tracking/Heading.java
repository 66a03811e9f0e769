package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/** The true heading, carried forward at its rate of turn for up to a second after each reading. */
final class Heading {
    private static final long FASTEST_TURN = 30 * Q32.ONE;
    private static final long SHORTEST_BASE_US = 49_500;
    private static final long LONGEST_BASE_US = 3_000_500;
    private static final long LIFE_UNDER_WAY_US = 10_000_000;
    private static final long LIFE_AT_REST_US = 600_000_000;

    private final Q32 q;
    private boolean heard;
    private int angle;
    private long timeUs;
    private long degreesPerSecond;
    private int baseAngle;
    private long baseUs = Long.MIN_VALUE / 2;

    Heading(Q32 q) {
        this.q = q;
    }

    void update(long nowUs, int reading) {
        heard = true;
        angle = reading;
        timeUs = nowUs;
        long elapsedUs = nowUs - baseUs;
        if (elapsedUs >= SHORTEST_BASE_US) {
            long rate = q.div(Angles.degreesQ32(reading - baseAngle), Q32.seconds(elapsedUs));
            degreesPerSecond = elapsedUs > LONGEST_BASE_US ? 0 : Q32.clamp(rate, -FASTEST_TURN, FASTEST_TURN);
            baseAngle = reading;
            baseUs = nowUs;
        }
    }

    /** A stale heading would put a wrong name on every call, so it lasts long only on a platform at rest. */
    boolean known(long nowUs, boolean underWay) {
        boolean turning = Math.abs(degreesPerSecond) > Q32.ONE / 2;
        return heard && nowUs - timeUs <= (underWay || turning ? LIFE_UNDER_WAY_US : LIFE_AT_REST_US);
    }

    int at(long whenUs) {
        long age = Q32.seconds(Q32.clamp(whenUs - timeUs, -LIFE_UNDER_WAY_US, 1_000_000));
        return angle + Angles.ofDegreesQ32(q.mul(degreesPerSecond, age));
    }
}
