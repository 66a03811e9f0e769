package whokeyed.runtime.replay;

import whokeyed.runtime.decode.Reports;

/**
 * Times the lines of a plain log: by a line's tag block, else by the latest UTC that any sentence gave.
 *
 * <p>It keeps two clocks, as the live loop does. Elapsed time never goes back. The label, which is the Unix time of
 * elapsed time zero, changes when the log first says what day it is, or starts again at an earlier time. Between
 * timed lines, level samples move the clock on at their own rate, so a log of nothing else still has times.
 */
final class LogClock implements Reports {
    private static final long DAY_US = 86_400_000_000L;

    /** Lines this far out of order are merely late. Further back, another log has begun. */
    private static final long DISORDER_US = 600_000_000;

    /** What is put between two logs, so that no call or track of the first lives on into the second. */
    private static final long BREAK_US = 3_600_000_000L;

    /** While dated lines keep coming, an undated one this far from them is from a sensor with a wrong clock. */
    private static final long DISAGREEMENT_US = 30_000_000;

    private static final int LINES_A_DATE_HOLDS = 1000;

    /** A thousand years, which keeps a log that leaps back and forth from overflowing the clock. */
    private static final long LONGEST_US = 365_000 * DAY_US;

    private final double samplePeriodUs;
    private final double[] channelUs = new double[MAX_CHANNELS];
    private final int[] nextCounter = new int[MAX_CHANNELS];
    private final boolean[] heard = new boolean[MAX_CHANNELS];
    private long elapsedUs;
    private long epochUs;
    private long givenUs;
    private boolean timed;
    private boolean dated;
    private boolean tagged;
    private long linesSinceTag = Integer.MAX_VALUE;
    private long linesSinceDate = Integer.MAX_VALUE;

    LogClock(double levelRateHz) {
        samplePeriodUs = 1e6 / levelRateHz;
    }

    long elapsedUs() {
        return elapsedUs;
    }

    long epochUs() {
        return epochUs;
    }

    @Override
    public void tagTime(long unixUs) {
        linesSinceTag = -1;
        setDated(unixUs);
    }

    @Override
    public void whole(byte[] line, int from, int to) {
        tagged = ++linesSinceTag == 0;
        linesSinceDate++;
    }

    @Override
    public void utc(long day, long timeOfDayUs) {
        long nowUs = epochUs + elapsedUs;
        if (tagged) {
            return;
        }
        if (day != ABSENT) {
            setDated(day * DAY_US + timeOfDayUs);
        } else if (!timed) {
            timed = true;
            epochUs = timeOfDayUs - elapsedUs;
        } else if (linesSinceDate > LINES_A_DATE_HOLDS || Math.abs(nearest(timeOfDayUs - nowUs)) <= DISAGREEMENT_US) {
            moveTo(nowUs + nearest(timeOfDayUs - nowUs));
        }
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        int skipped = (short) (counter - nextCounter[channel]);
        nextCounter[channel] = counter + count;
        double byCounter = heard[channel] ? channelUs[channel] + (Math.max(0, skipped) + count) * samplePeriodUs : 0;
        if (tagged) {
            channelUs[channel] = (double) elapsedUs;
        } else if (timed) {
            // Where the log has a clock, the samples only fill in the second that it does not resolve.
            double first = heard[channel] ? byCounter : (double) elapsedUs;
            channelUs[channel] = Math.max((double) givenUs, first);
        } else {
            channelUs[channel] =
                    heard[channel] ? byCounter : Math.max((double) elapsedUs, (count - 1) * samplePeriodUs);
        }
        heard[channel] = true;
        elapsedUs = Math.max(elapsedUs, Math.min(LONGEST_US, Math.round(channelUs[channel])));
    }

    private void setDated(long unixUs) {
        if (!dated) {
            long aheadUs = timed ? Math.max(0, nearest(unixUs - epochUs - elapsedUs)) : 0;
            epochUs = unixUs - elapsedUs - aheadUs;
        }
        timed = true;
        dated = true;
        linesSinceDate = 0;
        moveTo(unixUs);
    }

    private void moveTo(long unixUs) {
        long aheadUs = unixUs - epochUs - elapsedUs;
        if (aheadUs < -DISORDER_US || elapsedUs + aheadUs > LONGEST_US) {
            elapsedUs += BREAK_US;
            epochUs = unixUs - elapsedUs;
        }
        givenUs = unixUs - epochUs;
        elapsedUs = Math.max(elapsedUs, givenUs);
    }

    /** A difference of times of day, taken to the nearest day. */
    private static long nearest(long differenceUs) {
        return Math.floorMod(differenceUs + DAY_US / 2, DAY_US) - DAY_US / 2;
    }
}
