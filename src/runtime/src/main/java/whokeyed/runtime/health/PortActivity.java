package whokeyed.runtime.health;

import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;

/** Counts one port's lines, and tells the user, once each, what it is heard to carry and why lines are refused. */
public final class PortActivity {
    private static final long FIRST_WORD_US = 10_000_000;

    /** By so many lines the refused ones must outnumber the whole. Less than half refused all but never gets there. */
    private static final int MOSTLY_DAMAGED = 30;

    public final String name;
    public final int number;

    private final Counters counters;
    private final Reporter reporter;
    private final long[] heardUs = new long[SensorKind.COUNT];
    private int kindsHeard;
    private int refusalsSaid;
    private boolean saidMute;
    private long good;
    private long bad;
    private int damage;
    private boolean damaged;

    PortActivity(int number, String name, Counters counters, Reporter reporter) {
        this.number = number;
        this.name = name;
        this.counters = counters;
        this.reporter = reporter;
    }

    /** How many messages have been whole. */
    public long good() {
        return good;
    }

    /** How many lines have been refused. */
    public long bad() {
        return bad;
    }

    /** Adds this port to a snapshot's list of sensors. */
    public void write(Json json, long nowUs) {
        json.item().add('{');
        json.string("port", name).number("frames", good).number("bad_frames", bad);
        json.key("age_s").add('{');
        for (int kind = 0; kind < SensorKind.COUNT; kind++) {
            if (SensorKind.at(kind).isIn(kindsHeard)) {
                json.key(SensorKind.at(kind).key()).decimal((nowUs - heardUs[kind]) / 10_000, 2);
            }
        }
        json.close('}');
        json.close('}');
    }

    /** Says so if nothing has been understood for the first ten seconds. */
    public void review(long nowUs) {
        if (good == 0 && nowUs > FIRST_WORD_US && !saidMute) {
            saidMute = true;
            reporter.say(
                    name,
                    "nothing understood yet",
                    bad == 0 ? "; check the wiring, unless it is a finder between calls" : "; check the baud rate");
        }
    }

    void whole() {
        counters.increment(Counter.FRAMES);
        good++;
        damage = Math.max(0, damage - 1);
        damaged &= damage > 0;
    }

    void refused(Refusal why) {
        counters.increment(Counter.BAD_FRAMES);
        bad++;
        // A message with a bad field has already been counted as whole.
        damage = Math.min(MOSTLY_DAMAGED, damage + (why == Refusal.FIELD ? 2 : 1));
        damaged |= damage == MOSTLY_DAMAGED;
        if ((refusalsSaid & (1 << why.ordinal())) == 0) {
            refusalsSaid |= 1 << why.ordinal();
            reporter.say(name, "a line was refused, and any more like it will only be counted: ", why.reason());
        }
    }

    boolean isMostlyDamaged() {
        return damaged;
    }

    void heard(SensorKind kind, long nowUs) {
        heardUs[kind.ordinal()] = nowUs;
        if (!kind.isIn(kindsHeard)) {
            kindsHeard |= kind.bit();
            reporter.say(name, "hearing ", kind.words());
        }
    }
}
