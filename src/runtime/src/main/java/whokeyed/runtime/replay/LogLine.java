package whokeyed.runtime.replay;

import static whokeyed.runtime.decode.Reports.ABSENT;
import static whokeyed.runtime.decode.Reports.MAX_CHANNELS;

/** One line of a log, or the piece of it that one read gave, and what it says about time. It is filled in again and again. */
final class LogLine {
    byte[] bytes = new byte[128];
    int length;

    /** How many bytes of the log there are up to the end of this line. */
    long position;

    /** Whether it holds a message that came whole. */
    boolean message;

    /** Unix time if {@link #dated}, else the time of day, or {@code ABSENT}. */
    long stampUs = ABSENT;

    boolean dated;
    boolean tagged;

    /** An NMEA 2000 gateway's timer, or {@code ABSENT}. */
    long timerUs = ABSENT;

    /** A hash of the tag block's {@code s:} and the talker or bus address. Two devices may share one. */
    int source;

    /** Whether it comes from a satellite receiver, whose time is more likely right than a finder's or a radar's. */
    boolean gnss;

    /** Whether its time is a local one, which may be hours from UTC. */
    boolean local;

    /** Its runs of level samples, each packed by {@link #addLevels}. */
    private final int[] levels = new int[MAX_CHANNELS];

    int levelRuns;

    void clear() {
        length = 0;
        message = false;
        stampUs = ABSENT;
        timerUs = ABSENT;
        dated = false;
        tagged = false;
        source = 0;
        gnss = false;
        local = false;
        levelRuns = 0;
    }

    /** Packs 6 bits of channel, 10 of count and 16 of counter. */
    void addLevels(int channel, int counter, int count) {
        levels[levelRuns++] = channel << 26 | count << 16 | counter;
    }

    int channel(int run) {
        return levels[run] >>> 26;
    }

    int count(int run) {
        return levels[run] >>> 16 & 0x3FF;
    }

    int counter(int run) {
        return levels[run] & 0xFFFF;
    }
}
