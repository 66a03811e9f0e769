package whokeyed.runtime.replay;

import static whokeyed.runtime.decode.Reports.ABSENT;

import java.io.IOException;

/**
 * Turns an NMEA 2000 gateway's timer into a log's elapsed time. The timer may count from the gateway's start or be a time
 * of day, and it may wrap, restart or be set. So only its steps are used, to fill in between the times that the log gives.
 */
final class GatewayClock {
    /** A smaller step back is a line out of order. */
    private static final long DISORDER_US = 1_000_000;

    /** A longer step is believed only if the next line bears it out, since no checksum guards the digits. */
    private static final long STEADY_US = 5_000_000;

    /** A longer one may be the timer being set. Where the log has UTC, that is left to say whether time has passed. */
    private static final long PAUSE_US = 30_000_000;

    /** At each UTC the timer is held back by so much, so that a fast one cannot run away. */
    private static final long DRIFT_US = 200;

    private static final int LOOK_AHEAD_LINES = 100;

    private final LogReader reader;
    private long timerUs = ABSENT;
    private long offsetUs;
    private boolean running;

    GatewayClock(LogReader reader) {
        this.reader = reader;
    }

    void beginLog() {
        timerUs = ABSENT;
        running = false;
    }

    /** Whether the timer has moved in this log. Some gateways always write zero. */
    boolean isRunning() {
        return running;
    }

    /**
     * The elapsed time of the reader's current line, which has a timer.
     *
     * @param elapsedUs the elapsed time so far, which it is never before
     * @param hasUtc whether the log has given the time in another way
     */
    long advance(LogLine line, long elapsedUs, boolean hasUtc) throws IOException {
        boolean first = timerUs == ABSENT;
        long stepUs = first ? 0 : line.timerUs - timerUs;
        if (!isSteady(stepUs) && !isBorneOut(line)) {
            return elapsedUs;
        }
        if (first || stepUs < -DISORDER_US || (hasUtc && stepUs > PAUSE_US)) {
            offsetUs = elapsedUs - line.timerUs;
        }
        timerUs = line.timerUs;
        running |= stepUs > 0;
        return Math.max(elapsedUs, timerUs + offsetUs);
    }

    /** The current line has also given UTC, which stands for this elapsed time. The timer goes on from no earlier. */
    void catchUp(LogLine line, long givenUs) {
        if (line.timerUs == timerUs) {
            offsetUs = Math.max(offsetUs - DRIFT_US, givenUs - timerUs);
        }
    }

    /** On a quiet bus every step is long, so it is enough that the next is forward and does not undo this one. */
    private boolean isBorneOut(LogLine line) throws IOException {
        for (int index = 0; index < LOOK_AHEAD_LINES; index++) {
            LogLine next = reader.peek(index);
            if (next == null) {
                break;
            }
            if (next.timerUs != ABSENT) {
                long stepUs = next.timerUs - line.timerUs;
                return stepUs >= -DISORDER_US && stepUs <= Math.abs(next.timerUs - timerUs);
            }
        }
        return false;
    }

    private static boolean isSteady(long stepUs) {
        return stepUs >= -DISORDER_US && stepUs <= STEADY_US;
    }
}
