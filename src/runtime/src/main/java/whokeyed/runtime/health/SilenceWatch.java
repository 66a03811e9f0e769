package whokeyed.runtime.health;

import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.SensorKind;

/** Finds the sources that have fallen silent. A finder never has: it is silent between calls. */
public final class SilenceWatch {
    /** When a log goes on after a break, every sensor has this long to be heard: a little more than a radar's scan. */
    private static final long AFTER_A_BREAK_US = 4_000_000;

    private final Source[] watched = new Source[SensorKind.COUNT * SourceTable.CAPACITY];
    private final Counters counters;
    private int size;

    /** No later than any source's deadline. It is made exact only when it comes due. */
    private long deadlineUs = Long.MAX_VALUE;

    SilenceWatch(Counters counters) {
        this.counters = counters;
    }

    /** The last moment before {@link #expire()} is due. */
    public long deadlineUs() {
        return deadlineUs;
    }

    /** Looks into the silences that are due at {@link #deadlineUs()}. */
    public void expire() {
        long timeUs = deadlineUs;
        deadlineUs = Long.MAX_VALUE;
        for (int index = 0; index < size; index++) {
            Source source = watched[index];
            if (source.excusedUntilUs <= timeUs) {
                judge(source, timeUs);
            }
            deadlineUs = Math.min(deadlineUs, Math.max(source.dueUs, source.excusedUntilUs));
        }
    }

    /** Nobody has been listening until a time, which excuses each source's silence, but only once. */
    public void excuseUntil(long timeUs) {
        for (int index = 0; index < size; index++) {
            if (watched[index].excusedUntilUs == Source.NEVER) {
                watched[index].excusedUntilUs = timeUs + AFTER_A_BREAK_US;
            }
        }
    }

    /** An answer is to be given, which cannot wait for the sources that are excused. */
    public void judgeAll(long timeUs) {
        for (int index = 0; index < size; index++) {
            judge(watched[index], timeUs);
        }
    }

    /** Takes any message of a source, whose next may be at least so long in coming. */
    void heard(Source source, long nowUs, long mayPauseUs) {
        if (source.heardUs == Source.NEVER) {
            watched[size++] = source;
        }
        boolean late = source.has(SourceFault.SILENT) || nowUs > source.dueUs;
        if (source.has(SourceFault.SILENT)) {
            source.witnesses.clear();
            source.clear(SourceFault.SILENT, nowUs);
        }
        source.rhythm.pause(nowUs - source.heardUs, late);
        long silenceUs = isSteady(source) ? source.rhythm.silenceUs() : source.witnesses.shortestSilenceUs();
        source.dueUs = nowUs + Math.max(mayPauseUs, silenceUs);
        source.excusedUntilUs = Source.NEVER;
        deadlineUs = Math.min(deadlineUs, source.dueUs);
    }

    private void judge(Source source, long timeUs) {
        if (source.dueUs <= timeUs && !isSteady(source)) {
            source.dueUs = source.witnesses.silentFromUs(source.heardUs);
        }
        if (source.dueUs <= timeUs) {
            counters.add(Counter.SILENCES, isSteady(source) && !isPortSilent(source.port) ? 1 : 0);
            source.dueUs = Long.MAX_VALUE;
            source.raise(SourceFault.SILENT, timeUs);
        }
    }

    private boolean isPortSilent(int port) {
        for (int index = 0; index < size; index++) {
            if (watched[index].port == port && isSteady(watched[index]) && watched[index].has(SourceFault.SILENT)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSteady(Source source) {
        return !source.state.kind.givesTracks();
    }
}
