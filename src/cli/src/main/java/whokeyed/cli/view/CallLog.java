package whokeyed.cli.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventJson;

/** The recent calls, each with the scene as it was then. The oldest give way, by number and by size. */
final class CallLog {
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

    private record Listed(long id, ObjectNode call) {}

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Entry(long id, double end, byte[] json, Scene scene, long bytes) {
        Entry(long id, double end, byte[] json, Scene scene) {
            this(id, end, json, scene, json.length + scene.withoutFix().length());
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private long count;

    /** With no snapshots, only the call's last bearing tells where own ship was. */
    void add(Event.Call call, Event.@Nullable Bearing latest, Scene scene) {
        ObjectNode json = EventJson.tree(call);
        if (latest != null) {
            json.set("latest", EventJson.tree(latest));
        }
        count++;
        entries.add(0, new Entry(count, call.end(), EventJson.write(new Listed(count, json)), scene));
        while (entries.size() > MOST_CALLS
                || entries.stream().mapToLong(Entry::bytes).sum() > MOST_BYTES) {
            entries.remove(entries.size() - 1);
        }
    }

    void extendTrace(double time, LevelHistory levels) {
        List<byte[]> trace = levels.since(0);
        entries.replaceAll(entry -> Math.abs(time - entry.end()) > AFTERMATH_S
                ? entry
                : new Entry(
                        entry.id(),
                        entry.end(),
                        entry.json(),
                        new Scene(entry.scene().picture(), trace, entry.scene().fix())));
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
}
