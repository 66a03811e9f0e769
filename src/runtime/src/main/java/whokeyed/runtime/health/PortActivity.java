package whokeyed.runtime.health;

import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Reporter;

/** Tells the user, in plain words and once each, what one port is heard to carry and what goes wrong with it. */
public final class PortActivity {
    /** What a port may carry. A steady kind comes all the time, so its silence is a fault. */
    public enum Kind {
        BEARINGS("bearings", "bearings", false),
        LEVELS("levels", "level samples", true),
        RADAR("radar", "radar targets", false),
        AIS("ais", "AIS targets", false),
        HEADING("heading", "own heading", true),
        POSITION("position", "own position", true);

        private final String key;
        private final String words;
        private final boolean steady;

        Kind(String key, String words, boolean steady) {
            this.key = key;
            this.words = words;
            this.steady = steady;
        }
    }

    private static final Kind[] KINDS = Kind.values();
    private static final long SHORTEST_SILENCE_US = 3_000_000;
    private static final long FIRST_WORD_US = 10_000_000;

    private final Counters counters;
    private final Reporter reporter;
    private final long[] heardUs = new long[KINDS.length];
    private int kindsHeard;
    private int refusalsSaid;
    private boolean steady;
    private boolean silent;
    private long lastUs;
    private long longestPauseUs;

    public final String port;
    public long good;
    public long bad;

    public PortActivity(String port, Counters counters, Reporter reporter) {
        this.port = port;
        this.counters = counters;
        this.reporter = reporter;
    }

    public void whole(long nowUs) {
        counters.increment(Counter.FRAMES);
        if (silent && good > 0) {
            reporter.say(port, "heard again", "");
        }
        longestPauseUs = silent || good == 0 ? longestPauseUs : Math.max(longestPauseUs, nowUs - lastUs);
        silent = false;
        lastUs = nowUs;
        good++;
    }

    public void heard(Kind kind) {
        steady |= kind.steady;
        heardUs[kind.ordinal()] = lastUs;
        if ((kindsHeard & (1 << kind.ordinal())) == 0) {
            kindsHeard |= 1 << kind.ordinal();
            reporter.say(port, "hearing ", kind.words);
        }
    }

    public void refused(Refusal why) {
        counters.increment(Counter.BAD_FRAMES);
        bad++;
        if ((refusalsSaid & (1 << why.ordinal())) == 0) {
            refusalsSaid |= 1 << why.ordinal();
            reporter.say(port, "a line was refused, and any more like it will only be counted: ", why.reason());
        }
    }

    /** Adds this port to a snapshot's list of sensors. */
    public void write(Json json, long nowUs) {
        json.item().add('{');
        json.string("port", port).number("frames", good).number("bad_frames", bad);
        json.key("age_s").add('{');
        for (Kind kind : KINDS) {
            if ((kindsHeard & (1 << kind.ordinal())) != 0) {
                json.key(kind.key).decimal((nowUs - heardUs[kind.ordinal()]) / 10_000, 2);
            }
        }
        json.close('}');
        json.close('}');
    }

    /** Looks for a silence: three seconds, and three times as long as any pause before. */
    public void review(long nowUs) {
        if (silent) {
            return;
        }
        if (good == 0 && nowUs > FIRST_WORD_US) {
            silent = true;
            reporter.say(
                    port,
                    "nothing understood yet",
                    bad == 0 ? "; check the wiring, unless it is a finder between calls" : "; check the baud rate");
        } else if (steady && nowUs - lastUs > Math.max(SHORTEST_SILENCE_US, 3 * longestPauseUs)) {
            silent = true;
            counters.increment(Counter.SILENCES);
            reporter.say(port, "the sensor has fallen silent", "");
        }
    }
}
