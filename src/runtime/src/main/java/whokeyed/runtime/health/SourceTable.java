package whokeyed.runtime.health;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;

/** The sources of one kind. Its slots are made at the start, so hearing a new source allocates nothing. */
public final class SourceTable {
    public static final int CAPACITY = 16;

    private final Source[] sources = new Source[CAPACITY];
    private final Reporter reporter;
    private int size;

    SourceTable(SensorKind kind, Reporter reporter) {
        this.reporter = reporter;
        Arrays.setAll(sources, slot -> new Source(kind, slot + 1, reporter));
    }

    /** Whether any source has failed at some moment after a time. */
    public boolean anyFailedSince(long timeUs) {
        return failedSince(timeUs) > 0;
    }

    /** Whether there are sources, and all are at fault now. */
    public boolean allFailed() {
        return size > 0 && failedSince(Long.MAX_VALUE) == size;
    }

    /** Whether any is frozen on one value. */
    public boolean anyFrozen() {
        for (int slot = 0; slot < size; slot++) {
            if (sources[slot].has(SourceFault.FROZEN)) {
                return true;
            }
        }
        return false;
    }

    int size() {
        return size;
    }

    Source at(int slot) {
        return sources[slot];
    }

    /** The source of a message, if it has been heard before. */
    @Nullable
    Source find(Origin origin) {
        long key = origin.key();
        for (int slot = 0; slot < size; slot++) {
            if (sources[slot].key == key && sources[slot].port == origin.port.number) {
                return sources[slot];
            }
        }
        return null;
    }

    /** The source of a message, which gets a slot if it is new. Beyond the capacity, all share the last. */
    Source admit(Origin origin) {
        Source known = find(origin);
        if (known != null) {
            return known;
        }
        if (size == CAPACITY) {
            reporter.notice(Notice.TOO_MANY_SOURCES);
            return sources[CAPACITY - 1];
        }
        Source source = sources[size++];
        source.port = origin.port.number;
        source.key = origin.key();
        source.state.port = origin.port.name;
        origin.nameDevice(source.state.device);
        return source;
    }

    private int failedSince(long timeUs) {
        int count = 0;
        for (int slot = 0; slot < size; slot++) {
            count += sources[slot].hasFailedSince(timeUs) ? 1 : 0;
        }
        return count;
    }
}
