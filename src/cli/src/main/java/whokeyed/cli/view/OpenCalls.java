package whokeyed.cli.view;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventJson;

/** The calls in progress, one on each frequency. The one that was heard last comes last. */
final class OpenCalls {
    /** More than a processor has channels, so only calls whose end was lost can reach it. */
    private static final int MOST = 64;

    /** A call that others have outlived by this much has lost its end. */
    private static final double ABANDONED_S = 60;

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Update(Event.Call call, byte[] json) {}

    private final List<Update> updates = new ArrayList<>();

    /** Takes a call, whole or so far, and gives the latest bearing that it had before. */
    Event.@Nullable Bearing take(Event.Call call) {
        List<Update> earlier = updates.stream()
                .filter(update -> call.supersedes(update.call()))
                .toList();
        updates.removeAll(earlier);
        updates.removeIf(update -> Math.abs(call.end() - update.call().end()) > ABANDONED_S);
        if (!call.hasEnded()) {
            updates.add(new Update(call, EventJson.write(call)));
            updates.subList(0, Math.max(0, updates.size() - MOST)).clear();
        }
        return earlier.isEmpty() ? null : earlier.get(0).call().latest();
    }

    void clear() {
        updates.clear();
    }

    List<byte[]> list() {
        return updates.stream().map(Update::json).toList();
    }

    byte @Nullable [] newest() {
        return updates.isEmpty() ? null : updates.get(updates.size() - 1).json();
    }
}
