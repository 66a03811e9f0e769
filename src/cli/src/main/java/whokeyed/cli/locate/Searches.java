package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import whokeyed.cli.events.Event;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.MarineChannels;

/** Follows the calls of a stream, and keeps a search for each frequency on which one has matched no target. */
public final class Searches {
    private static final double STRETCH_S = 10;

    /** Of searches, and of open calls: twice the channels that a processor follows at once. */
    private static final int MOST = 64;

    /** The name of a finder that is the station's only one. */
    private static final String SOLE = "";

    private static final class OpenCall {
        private final Map<String, FinderBearings> finders = new LinkedHashMap<>();
        private Event.Call call;
        private double stretchStart;

        OpenCall(Event.Call call) {
            this.call = call;
            stretchStart = call.end();
        }
    }

    private final boolean everyCall;
    private final boolean anyFrequency;
    private final Consumer<UntrackedSearch> listener;
    private final List<OpenCall> open = new ArrayList<>();
    private final List<UntrackedSearch> searches = new ArrayList<>();
    private long unplaced;

    /**
     * Starts with none.
     *
     * @param everyCall whether those that matched a target are used too
     * @param anyFrequency whether there is one search for all frequencies
     * @param listener is told of a search whenever its lines have changed
     */
    public Searches(boolean everyCall, boolean anyFrequency, Consumer<UntrackedSearch> listener) {
        this.everyCall = everyCall;
        this.anyFrequency = anyFrequency;
        this.listener = listener;
    }

    /** Takes a call, whole or so far. */
    public void take(Event.Call call) {
        OpenCall going = resume(call);
        going.call = call;
        if (!call.finders().isEmpty()) {
            // A second finder has turned up, and the first one's bearings now come under its name.
            FinderBearings sole = going.finders.remove(SOLE);
            if (sole != null) {
                endStretch(call, List.of(sole), false);
            }
        }
        for (Event.Heard heard : parts(call)) {
            if (going.finders.size() < FinderTable.MOST) {
                going.finders.computeIfAbsent(heard.finder(), name -> new FinderBearings(heard));
            }
            FinderBearings finder = going.finders.get(heard.finder());
            unplaced += finder == null || finder.take(heard) || call.hasEnded() ? 0 : 1;
        }
        if (call.hasEnded()) {
            close(going);
        } else if (Math.abs(call.end() - going.stretchStart) > STRETCH_S) {
            endStretch(going);
        }
    }

    /** The stream has ended, perhaps in the middle of some calls. */
    void end() {
        List.copyOf(open).forEach(this::close);
    }

    /** The one that was heard last comes last. */
    public List<UntrackedSearch> list() {
        return List.copyOf(searches);
    }

    public void forget(Predicate<UntrackedSearch> which) {
        searches.removeIf(which);
    }

    /** How many bearings came without their finder's position. */
    long unplaced() {
        return unplaced;
    }

    private OpenCall resume(Event.Call call) {
        OpenCall going = open.stream()
                .filter(other -> MarineChannels.same(call.hertz(), other.call.hertz()))
                .findFirst()
                .or(() -> open.stream()
                        .filter(other -> call.supersedes(other.call))
                        .findFirst())
                .orElse(null);
        if (going != null && call.start() <= going.call.end() && call.end() >= going.call.start()) {
            return going;
        }
        // The end of the call before may have been dropped from the stream.
        if (going != null || open.size() == MOST) {
            close(going == null ? open.get(0) : going);
        }
        going = new OpenCall(call);
        open.add(going);
        return going;
    }

    private static List<Event.Heard> parts(Event.Call call) {
        if (!call.finders().isEmpty()) {
            return call.finders();
        }
        Event.Bearing latest = call.latest();
        return List.of(new Event.Heard(
                SOLE,
                call.bearingDeg(),
                call.bearingSigmaDeg(),
                true,
                latest == null ? null : latest.lat(),
                latest == null ? null : latest.lon(),
                latest));
    }

    private void close(OpenCall going) {
        open.remove(going);
        endStretch(going);
    }

    private void endStretch(OpenCall going) {
        Event.Call call = going.call;
        going.stretchStart = call.end();
        endStretch(call, going.finders.values(), everyCall ? call.bearingDeg() != null : call.matchedNothing());
    }

    private void endStretch(Event.Call call, Iterable<FinderBearings> finders, boolean wanted) {
        UntrackedSearch search = searches.stream()
                .filter(other -> anyFrequency || MarineChannels.same(call.hertz(), other.hertz()))
                .findFirst()
                .orElseGet(() -> new UntrackedSearch(anyFrequency ? null : call.frequencyHz(), call.start()));
        boolean news = false;
        for (FinderBearings finder : finders) {
            news |= finder.endStretch(call, wanted, search.lines);
        }
        if (news) {
            searches.remove(search);
            if (!search.lines.isEmpty()) {
                search.heard(call);
                searches.add(search);
                searches.subList(0, Math.max(0, searches.size() - MOST)).clear();
                listener.accept(search);
            }
        }
    }
}
