package whokeyed.cli.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.locate.Searches;
import whokeyed.cli.locate.UntrackedSearch;
import whokeyed.runtime.settings.MarineChannels;

/**
 * The searches for callers that matched nothing, one on each frequency. A watch lasts months, so a search lapses when
 * its caller falls silent.
 */
final class Strangers {
    private static final double LAPSE_S = 1800;

    private final Map<UntrackedSearch, Fix> fixes = new HashMap<>();
    private long version;
    private final Searches searches = new Searches(false, false, search -> {
        fixes.put(search, new Fix(search.fix()));
        version++;
    });

    void take(Event.Call call) {
        passTime(call.end());
        searches.take(call);
        version += fixes.keySet().retainAll(searches.list()) ? 1 : 0;
    }

    void passTime(double time) {
        forget(search -> Math.abs(time - search.lastHeard()) > LAPSE_S);
    }

    void forget(Predicate<UntrackedSearch> which) {
        searches.forget(which);
        version += fixes.keySet().removeIf(which) ? 1 : 0;
    }

    static Predicate<UntrackedSearch> on(long hertz) {
        return search -> MarineChannels.same(hertz, search.hertz());
    }

    @Nullable
    Fix fixOn(long hertz) {
        return searches.list().stream()
                .filter(on(hertz))
                .findFirst()
                .map(fixes::get)
                .orElse(null);
    }

    /** The newest comes last. */
    List<Fix> fixes() {
        return searches.list().stream().map(fixes::get).toList();
    }

    /** Changes whenever a fix does. */
    long version() {
        return version;
    }
}
