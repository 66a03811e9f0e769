package whokeyed.runtime.health;

/** How long a sensor that talks all the time may pause: three seconds, and three times its longest pause of late. */
final class Rhythm {
    private static final long SHORTEST_SILENCE_US = 3_000_000;

    /** Until it has been heard over a second, all that has come may be one burst of a slow sensor. */
    private static final long FIRST_SPAN_US = 1_000_000;

    private static final long FIRST_SILENCE_US = 65_000_000;

    /** A pause is forgotten over about a thousand messages. */
    private static final int FORGETTING_SHIFT = 10;

    private long spanUs;
    private long longestPauseUs;
    private boolean wasLate;

    /** Takes the pause before a message. One silence is an outage, but two in a row are a slower rhythm. */
    void pause(long pauseUs, boolean late) {
        if (pauseUs == 0) {
            return;
        }
        if (pauseUs <= FIRST_SILENCE_US && (!late || wasLate)) {
            spanUs = Math.min(FIRST_SPAN_US, spanUs + pauseUs);
            longestPauseUs = Math.max(pauseUs, longestPauseUs - (longestPauseUs >> FORGETTING_SHIFT));
        }
        wasLate = late;
    }

    long silenceUs() {
        return spanUs < FIRST_SPAN_US ? FIRST_SILENCE_US : Math.max(SHORTEST_SILENCE_US, 3 * longestPauseUs);
    }
}
