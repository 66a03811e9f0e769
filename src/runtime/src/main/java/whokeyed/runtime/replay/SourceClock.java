package whokeyed.runtime.replay;

/** The time that some of a log's sources agree on, as an offset from the log's elapsed time. */
final class SourceClock {
    static final long DAY_US = 86_400_000_000L;

    private static final int MAX_SOURCES = 64;

    private final int[] sources = new int[MAX_SOURCES];
    private int sourceCount;
    private boolean gnss;
    private boolean utc;

    /** What this clock reads at elapsed time zero. */
    long epochUs;

    /** Whether any of its sources has said what day it is. */
    boolean dated;

    /** The elapsed time at which it was last read. */
    long heardUs;

    SourceClock(long epochUs) {
        this.epochUs = epochUs;
    }

    /** How far a line's time is after an elapsed time, by this clock. With no date, it is taken to the nearest day. */
    long aheadUs(LogLine line, long elapsedUs) {
        long aheadUs = line.stampUs - epochUs - elapsedUs;
        return line.dated && dated ? aheadUs : nearest(aheadUs);
    }

    boolean has(int source) {
        for (int i = 0; i < sourceCount; i++) {
            if (sources[i] == source) {
                return true;
            }
        }
        return false;
    }

    boolean hasGnss() {
        return gnss;
    }

    /** Counts a line's source as one of this clock's, and takes the date from it if there was none. */
    void join(LogLine line, long elapsedUs) {
        if (line.dated && !dated) {
            epochUs = line.stampUs - elapsedUs - aheadUs(line, elapsedUs);
            dated = true;
        }
        gnss |= line.gnss;
        utc |= !line.local;
        heardUs = elapsedUs;
        if (sourceCount < MAX_SOURCES && !has(line.source)) {
            sources[sourceCount++] = line.source;
        }
    }

    /**
     * Whether this clock is more likely right: by having a date, then UTC, then a satellite receiver, then more sources. Between
     * equals that are days apart the later wins, since a week rollover and a flat clock battery both set a clock back.
     */
    boolean outvotes(SourceClock other) {
        if (dated != other.dated) {
            return dated;
        }
        if (utc != other.utc) {
            return utc;
        }
        if (gnss != other.gnss) {
            return gnss;
        }
        return sourceCount == other.sourceCount ? epochUs - other.epochUs > DAY_US : sourceCount > other.sourceCount;
    }

    /** A difference of times of day, taken to the nearest day. */
    static long nearest(long differenceUs) {
        return Math.floorMod(differenceUs + DAY_US / 2, DAY_US) - DAY_US / 2;
    }
}
