package whokeyed.cli.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventJson;

/** The recent calls, each with the scene as it was then. The oldest give way, by number and by size. */
final class CallHistory {
    static final int MOST_CALLS = 100;
    private static final long MOST_BYTES = 16_000_000;

    /** A call's trace runs on for this long, so that it shows the carrier drop. */
    private static final double AFTERMATH_S = 2;

    /** All that the page needs to show a call again, but for the call itself. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Scene(
            byte @Nullable [] picture,
            List<byte[]> levels,
            @Nullable Fix fix) {
        Body body() {
            return withoutFix().with("fix", fix == null ? null : fix.json());
        }

        private Body withoutFix() {
            return new Body().with("picture", picture).withArray("levels", levels);
        }
    }

    private static final Scene NO_SCENE = new Scene(null, List.of(), null);

    private record Listed(long id, @Nullable Boolean logged, ObjectNode call) {}

    /** A call that is {@code logged} is known only from the log. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Entry(long id, LoggedCall row, boolean logged, byte[] json, Scene scene, long bytes) {
        Entry(long id, LoggedCall row, boolean logged, byte[] json, Scene scene) {
            this(id, row, logged, json, scene, json.length + scene.withoutFix().length());
        }

        double end() {
            return row.call().end();
        }
    }

    /** The newest comes first. */
    private final List<Entry> entries = new ArrayList<>();

    private long count;

    /** With no snapshots, only the call's last bearing tells where own ship was. */
    void add(Event.Call call, Event.@Nullable Bearing latest, Scene scene) {
        ObjectNode json = EventJson.tree(call);
        if (latest != null) {
            json.set("latest", EventJson.tree(latest));
        }
        LoggedCall row = LoggedCall.of(call);
        int known = indexOf(row);
        long id = known >= 0 && entries.get(known).logged()
                ? entries.remove(known).id()
                : ++count;
        entries.add(0, new Entry(id, row, false, EventJson.write(new Listed(id, null, json)), scene));
        trim();
    }

    /**
     * Takes the end of the log, newest first, and says whether any call was new. They keep the log's order, since the
     * clock may have been set back between two of them.
     */
    boolean merge(List<LoggedCall> rows) {
        long before = count;
        int at = entries.size();
        for (int i = rows.size() - 1; i >= 0; i--) {
            LoggedCall row = rows.get(i);
            int known = indexOf(row);
            if (known >= 0) {
                at = Math.min(at, known);
                continue;
            }
            while (at > 0 && precedes(entries.get(at - 1), row, rows)) {
                at--;
            }
            count++;
            byte[] json = EventJson.write(new Listed(count, true, EventJson.tree(row.call())));
            entries.add(at, new Entry(count, row, true, json, NO_SCENE));
        }
        trim();
        return entries.stream().anyMatch(entry -> entry.id() > before);
    }

    void extendTrace(double time, LevelHistory levels) {
        List<byte[]> trace = levels.since(0);
        entries.replaceAll(entry -> entry.logged() || Math.abs(time - entry.end()) > AFTERMATH_S
                ? entry
                : new Entry(
                        entry.id(),
                        entry.row(),
                        false,
                        entry.json(),
                        new Scene(entry.scene().picture(), trace, entry.scene().fix())));
    }

    /** Newest first. */
    List<LoggedCall> rows() {
        return entries.stream().map(Entry::row).toList();
    }

    /** Newest first. */
    List<byte[]> list() {
        return entries.stream().map(Entry::json).toList();
    }

    Optional<Scene> scene(long id) {
        return entries.stream()
                .filter(entry -> entry.id() == id)
                .map(Entry::scene)
                .findFirst();
    }

    /** A call that the end of the log lacks is older than that, or has yet to be written. */
    private static boolean precedes(Entry entry, LoggedCall row, List<LoggedCall> rows) {
        return (entry.logged() || entry.end() <= row.call().end())
                && rows.stream().noneMatch(entry.row()::isSameCall);
    }

    private int indexOf(LoggedCall row) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).row().isSameCall(row)) {
                return i;
            }
        }
        return -1;
    }

    private void trim() {
        while (entries.size() > MOST_CALLS
                || entries.stream().mapToLong(Entry::bytes).sum() > MOST_BYTES) {
            entries.remove(entries.size() - 1);
        }
    }
}
