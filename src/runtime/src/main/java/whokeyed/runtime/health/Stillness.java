package whokeyed.runtime.health;

/** How long a reading has kept one value, and whether this sensor has ever been seen to do that. */
final class Stillness {
    /** So many changes of direction show noise. A made-up or heavily smoothed reading has few. */
    private static final int NOISY_REVERSALS = 20;

    /** Longer than most calls, since a receiver may be noisy in one and muted outside it. */
    private static final long SHORTEST_NOISE_US = 8_000_000;

    private static final long LONGEST_NOISY_RUN_US = 2_000_000;
    private static final long FROZEN_US = 20_000_000;

    private long value;
    private long sinceUs = Source.NEVER;
    private long firstUs;
    private int direction;
    private int reversals;
    private boolean rests;

    /** Takes a reading, and returns whether it differs from the last. A run that was a fault teaches nothing. */
    boolean changes(long nowUs, long reading, boolean wasFault) {
        boolean first = sinceUs == Source.NEVER;
        if (!first && reading == value) {
            return false;
        }
        int way = reading > value ? 1 : -1;
        reversals = Math.min(NOISY_REVERSALS, reversals + (way == direction ? 0 : 1));
        rests |= !first && !wasFault && nowUs - sinceUs > LONGEST_NOISY_RUN_US;
        firstUs = first ? nowUs : firstUs;
        direction = way;
        value = reading;
        sinceUs = nowUs;
        return true;
    }

    /** The sensor has paused, and nothing is known of its value in between. */
    void restart() {
        sinceUs = Source.NEVER;
    }

    long sinceUs() {
        return sinceUs;
    }

    /** Whether a sensor that has always been noisy has kept one value for twenty seconds. */
    boolean hasLostItsNoise(long nowUs) {
        boolean noisy = reversals == NOISY_REVERSALS && sinceUs - firstUs >= SHORTEST_NOISE_US && !rests;
        return noisy && nowUs - sinceUs > FROZEN_US;
    }
}
