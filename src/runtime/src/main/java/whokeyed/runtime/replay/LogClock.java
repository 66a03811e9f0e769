package whokeyed.runtime.replay;

import static whokeyed.runtime.decode.Reports.ABSENT;
import static whokeyed.runtime.decode.Reports.MAX_CHANNELS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Times the lines of a plain log: by a line's tag block, else by the latest UTC that any sentence gave.
 *
 * <p>It keeps two times, as the live loop does. Elapsed time never goes back. The label, which is the Unix time of
 * elapsed time zero, is that of the reference: the {@link SourceClock} that outvotes the others. Between timed lines,
 * level samples move the time on at their channel's rate and a {@link GatewayClock} by its timer, so a log of nothing else still has times.
 *
 * <p>A line far from the present is either a leap of the log or a source with a clock of its own, and only what follows
 * can tell. If the present goes on after it, it is another clock, which from then on counts by its offset.
 */
final class LogClock {
    /** Times this close are of one clock. */
    private static final long AGREEMENT_US = 30_000_000;

    /** Lines this far out of order are merely late. Further back, another log has begun. */
    private static final long DISORDER_US = 600_000_000;

    /** What is put between two logs, so that no call or track of the first lives on into the second. */
    private static final long BREAK_US = 3_600_000_000L;

    /** How long the present may be silent and still go on: the interval of an AIS station at anchor. */
    private static final long LOOK_AHEAD_US = 180_000_000;

    /** The same among devices that share a source: the interval of a slow receiver. */
    private static final long TURN_US = 10_000_000;

    private static final int LOOK_AHEAD_BYTES = 1 << 18;

    /** Most receivers give whole seconds. */
    private static final long GNSS_PERIOD_US = 1_000_000;

    /** While dated lines keep coming, an undated one cannot make the log leap. */
    private static final int LINES_A_DATE_HOLDS = 1000;

    /** A thousand years, which keeps a log that leaps back and forth from overflowing the clock. */
    private static final long LONGEST_US = 365_000 * SourceClock.DAY_US;

    private static final int MAX_OFFSET_CLOCKS = 8;

    private final LogReader reader;
    private final GatewayClock gateway;
    private final double[] samplePeriodUs = new double[MAX_CHANNELS];
    private final double[] channelUs = new double[MAX_CHANNELS];
    private final int[] nextCounter = new int[MAX_CHANNELS];
    private final boolean[] heard = new boolean[MAX_CHANNELS];
    private final List<SourceClock> offsetClocks = new ArrayList<>();
    private SourceClock reference = new SourceClock(0);
    private long elapsedUs;

    /** The elapsed time that the latest timed line gave, and the latest on the reference clock. */
    private long givenUs;

    private long referenceGivenUs;
    private boolean timed;
    private boolean timedInThisLog;
    private boolean countedInThisLog;
    private long linesSinceDate = Integer.MAX_VALUE;

    LogClock(Settings settings, LogReader reader) {
        this.reader = reader;
        gateway = new GatewayClock(reader);
        Arrays.setAll(
                samplePeriodUs, channel -> 1e6 / settings.forChannel(channel).get(Setting.LEVEL_RATE));
    }

    long elapsedUs() {
        return elapsedUs;
    }

    long epochUs() {
        return reference.epochUs;
    }

    void beginLog() {
        timedInThisLog = false;
        countedInThisLog = false;
        gateway.beginLog();
    }

    /** Whether anything in the present log has told the time, or moved it on. */
    boolean isRunning() {
        return timedInThisLog || countedInThisLog || gateway.isRunning();
    }

    /** Moves on to the time of the reader's current line. */
    void advance(LogLine line) throws IOException {
        linesSinceDate += line.message ? 1 : 0;
        if (line.timerUs != ABSENT) {
            elapsedUs = Math.min(LONGEST_US, gateway.advance(line, elapsedUs, timed));
        }
        if (line.stampUs != ABSENT) {
            if (!timed) {
                reference.epochUs = line.stampUs - elapsedUs;
            }
            follow(clockOf(line), line);
            gateway.catchUp(line, givenUs);
            timed = true;
            timedInThisLog = true;
            linesSinceDate = line.dated ? 0 : linesSinceDate;
        }
        for (int run = 0; run < line.levelRuns; run++) {
            countSamples(line.channel(run), line.counter(run), line.count(run), line.tagged);
        }
    }

    private SourceClock clockOf(LogLine line) throws IOException {
        SourceClock own = nearestClock(line, true);
        long aheadUs = (own == null ? reference : own).aheadUs(line, elapsedUs);
        if (own != null && aheadUs >= -DISORDER_US && aheadUs <= AGREEMENT_US) {
            return own;
        }
        SourceClock nearest = nearestClock(line, false);
        // A source's short pause must not pass for a change to a clock that is ahead by as much.
        if (nearest != null && agrees(nearest, line) && (own == null || Math.abs(aheadUs) > DISORDER_US)) {
            return nearest;
        }
        long atUs = isOverruled(line) ? elapsedUs : placeInPresent(line, own != null, aheadUs);
        if (atUs == ABSENT) {
            return own == null ? reference : own;
        }
        if (offsetClocks.size() == MAX_OFFSET_CLOCKS) {
            offsetClocks.remove(Collections.min(offsetClocks, Comparator.comparingLong(clock -> clock.heardUs)));
        }
        SourceClock clock = new SourceClock(line.stampUs - atUs);
        offsetClocks.add(clock);
        return clock;
    }

    /** Between a date and a bare time of day that disagree, there is no leap, whichever came first. */
    private boolean isOverruled(LogLine line) {
        return line.dated
                ? line.gnss && timedInThisLog && !reference.dated && !reference.hasGnss()
                : linesSinceDate <= LINES_A_DATE_HOLDS;
    }

    private boolean agrees(SourceClock clock, LogLine line) {
        return Math.abs(clock.aheadUs(line, elapsedUs)) <= AGREEMENT_US;
    }

    /** The clock by which a line is nearest the present, of all or of those that its source has kept. */
    private @Nullable SourceClock nearestClock(LogLine line, boolean ofItsSource) {
        SourceClock nearest = !ofItsSource || reference.has(line.source) ? reference : null;
        for (int i = 0; i < offsetClocks.size(); i++) {
            SourceClock clock = offsetClocks.get(i);
            if ((!ofItsSource || clock.has(line.source))
                    && (nearest == null
                            || Math.abs(clock.aheadUs(line, elapsedUs)) < Math.abs(nearest.aheadUs(line, elapsedUs)))) {
                nearest = clock;
            }
        }
        return nearest;
    }

    /**
     * Looks ahead for a line that goes on from the present. Returns the elapsed time at which the stray line then
     * belongs, or {@code ABSENT} if there is none, and the log has leapt.
     *
     * @param known whether its source has been heard in the present
     * @param strayUs how far the stray line is ahead of the present
     */
    private long placeInPresent(LogLine stray, boolean known, long strayUs) throws IOException {
        // Two devices that pass for one source take turns. One that stays away for longer has gone to another log.
        long patienceUs = known ? TURN_US : LOOK_AHEAD_US;
        // A known source's pause cannot be disputed by one that has never been heard.
        boolean mayBePause = known && strayUs > 0;
        long runUs = 0;
        for (int index = 0; runUs <= patienceUs; index++) {
            LogLine line = reader.peek(index);
            if (line == null || line.position - stray.position > LOOK_AHEAD_BYTES) {
                break;
            }
            if (line.stampUs == ABSENT) {
                continue;
            }
            SourceClock own = nearestClock(line, true);
            long fromPresentUs = (own == null ? reference : own).aheadUs(line, elapsedUs);
            long fromStrayUs = fromPresentUs - strayUs - runUs;
            fromStrayUs = line.dated && stray.dated && reference.dated ? fromStrayUs : SourceClock.nearest(fromStrayUs);
            if (Math.abs(fromStrayUs) <= Math.max(AGREEMENT_US, Math.abs(fromPresentUs))) {
                runUs += Math.max(0, fromStrayUs);
            } else if (fromPresentUs >= -AGREEMENT_US && fromPresentUs <= DISORDER_US && (own != null || !mayBePause)) {
                // A receiver that has kept talking did so until just before this line. Others may have fallen silent.
                return elapsedUs + (stray.gnss && runUs > 0 ? Math.max(0, fromPresentUs - runUs - GNSS_PERIOD_US) : 0);
            }
        }
        return ABSENT;
    }

    private void follow(SourceClock clock, LogLine line) {
        long aheadUs = clock.aheadUs(line, elapsedUs);
        if (line.dated && !clock.dated && aheadUs < 0) {
            clock.epochUs += aheadUs;
            aheadUs = 0;
        }
        if (aheadUs < -DISORDER_US || elapsedUs + aheadUs > LONGEST_US) {
            startAfresh(clock, line, aheadUs);
            return;
        }
        clock.join(line, elapsedUs);
        givenUs = elapsedUs + aheadUs;
        if (clock != reference && clock.outvotes(reference)) {
            offsetClocks.set(offsetClocks.indexOf(clock), reference);
            reference = clock;
        }
        if (clock == reference) {
            referenceGivenUs = givenUs;
        } else if (line.dated && givenUs < referenceGivenUs && aheadUs >= -AGREEMENT_US) {
            // An offset is first taken from the line before, and so is too early by the pause between them.
            clock.epochUs -= referenceGivenUs - givenUs;
            givenUs = referenceGivenUs;
        }
        elapsedUs = Math.max(elapsedUs, givenUs);
    }

    /** Another log has begun, whose sources and clocks are its own. */
    private void startAfresh(SourceClock clock, LogLine line, long aheadUs) {
        long unixUs = clock.epochUs + elapsedUs + aheadUs;
        elapsedUs += BREAK_US;
        givenUs = elapsedUs;
        referenceGivenUs = elapsedUs;
        offsetClocks.clear();
        reference = new SourceClock((line.dated ? line.stampUs : unixUs) - elapsedUs);
        reference.dated = clock.dated;
        reference.join(line, elapsedUs);
    }

    private void countSamples(int channel, int counter, int count, boolean tagged) {
        double periodUs = samplePeriodUs[channel];
        int skipped = (short) (counter - nextCounter[channel]);
        nextCounter[channel] = counter + count;
        double byCounter = heard[channel] ? channelUs[channel] + (Math.max(0, skipped) + count) * periodUs : 0;
        if (tagged) {
            channelUs[channel] = (double) elapsedUs;
        } else if (timed) {
            // Where the log has a clock, the samples only fill in the second that it does not resolve.
            double first = heard[channel] ? byCounter : (double) elapsedUs;
            channelUs[channel] = Math.max((double) givenUs, first);
        } else {
            channelUs[channel] = heard[channel] ? byCounter : Math.max((double) elapsedUs, (count - 1) * periodUs);
        }
        heard[channel] = true;
        countedInThisLog = true;
        elapsedUs = Math.max(elapsedUs, Math.min(LONGEST_US, Math.round(channelUs[channel])));
    }
}
