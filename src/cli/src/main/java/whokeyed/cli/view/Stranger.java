package whokeyed.cli.view;

import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.locate.UntrackedSearch;

/** The search for a caller that matched nothing. A watch lasts months, so a search lapses when that caller falls silent. */
final class Stranger {
    private static final double LAPSE_S = 1800;

    private UntrackedSearch search = new UntrackedSearch(false);
    private @Nullable Fix fix;
    private double since;
    private double lastHeard;
    private long version;

    void take(Event.Call call) {
        passTime(call.end());
        if (search.take(call)) {
            since = fix == null ? call.start() : since;
            lastHeard = call.end();
            fix = new Fix(search.fix(), since);
            version++;
        }
    }

    void passTime(double time) {
        if (fix != null && Math.abs(time - lastHeard) > LAPSE_S) {
            forget();
        }
    }

    void forget() {
        search = new UntrackedSearch(false);
        fix = null;
        version++;
    }

    @Nullable
    Fix fix() {
        return fix;
    }

    /** Changes whenever the fix does. */
    long version() {
        return version;
    }
}
