package whokeyed.runtime.loop;

/**
 * How a port has been talking, by which a backlog is placed within a stall.
 *
 * <p>A steady port filled the whole stall. A finder may have spoken for a moment of it, and its few bearings, if they
 * were spread over all of it, would each become a call.
 */
final class PortRhythm {
    /** A longer gap is a pause, and no part of the port's pace. */
    private static final long PAUSE_US = 2_000_000;

    /** A port that has talked for this long without a pause is steady. The pace is averaged over about as long. */
    private static final long STEADY_US = 60_000_000;

    /** Five short sentences a second, until the port's own pace is known. */
    private static final long USUAL_US_PER_BYTE = 10_000;

    private long heardUs;
    private long resumedUs = -STEADY_US;
    private long talkUs;
    private long talkBytes;

    void heard(long nowUs, int bytes) {
        if (isPaused(nowUs)) {
            resumedUs = nowUs;
        } else {
            talkUs += nowUs - heardUs;
            talkBytes += bytes;
        }
        if (talkUs > STEADY_US) {
            talkUs /= 2;
            talkBytes /= 2;
        }
        heardUs = nowUs;
    }

    boolean isPaused(long nowUs) {
        return nowUs - heardUs > PAUSE_US;
    }

    /** For how much of a stall the port was probably talking, to have sent that many bytes. */
    long talkingUs(int bytes, long fromUs, long stallUs) {
        boolean steady = !isPaused(fromUs) && fromUs - resumedUs >= STEADY_US;
        long atItsPaceUs = talkBytes == 0 ? bytes * USUAL_US_PER_BYTE : bytes * talkUs / talkBytes;
        // The pace is rough, so a port that nearly filled the stall is taken to have filled it.
        return steady || atItsPaceUs > stallUs / 4 * 3 ? stallUs : atItsPaceUs;
    }
}
