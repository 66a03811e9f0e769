package whokeyed.runtime.finders;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.health.Origin;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.Settings;

/**
 * The station's direction finders, and which of them has sent a message.
 *
 * <p>A table claims the bearings that carry its name, and else those on its port. Any other finder gets a free slot
 * when it is first heard, and is known from then on by its port and the names that it sends.
 */
public final class Finders {
    /** What every finder shares. */
    public record Surroundings(Q32 q, Navigator navigator, RadarNoise radar, Reporter reporter) {}

    /** The name of a finder that sends none. */
    private static final String NAMELESS = "df";

    private final Finder[] slots;
    private final Navigator navigator;
    private final Reporter reporter;

    /** By port: the hash of its label, and the finder whose table claims it. */
    private final int[] ports;

    private final @Nullable Finder[] onPort;

    private final int tables;
    private final Name name = new Name();

    /** The words of a slot that has learned nothing. */
    private final long[] blank;

    private int present;
    private int givingPosition;
    private @Nullable Finder placesStation;

    public Finders(Settings settings, List<String> portNames, int most, Surroundings around) {
        slots = new Finder[most];
        navigator = around.navigator();
        reporter = around.reporter();
        ports = portNames.stream().mapToInt(String::hashCode).toArray();
        tables = settings.finders().size();
        present = tables;
        Arrays.setAll(
                slots,
                index -> new Finder(
                        index, settings, index < tables ? settings.finders().get(index) : null, around));
        onPort = portNames.stream()
                .map(label -> Stream.of(slots)
                        .filter(finder -> finder.table != null && finder.table.isOn(label))
                        .findFirst()
                        .orElse(null))
                .toArray(Finder[]::new);
        blank = new long[slots[0].state.length()];
        slots[slots.length - 1].state.save(blank);
    }

    public int slots() {
        return slots.length;
    }

    public Finder at(int index) {
        return slots[index];
    }

    public boolean areSeveral() {
        return present > 1;
    }

    /** The finder behind a message, or null if it is one too many. */
    public @Nullable Finder of(Origin origin) {
        for (int index = 0; index < tables; index++) {
            if (slots[index].name.is(origin.tag()) || slots[index].name.is(origin.station())) {
                return slots[index];
            }
        }
        int port = origin.port().number;
        for (int index = tables; index < slots.length; index++) {
            Finder finder = slots[index];
            if (finder.present && finder.device == origin.deviceHash() && finder.port == ports[port]) {
                return finder;
            }
        }
        return onPort[port] == null ? admit(origin) : onPort[port];
    }

    /**
     * A finder has said where it is. The first that has no place of its own places a station that nothing else does.
     * Once several say so, each that has no table is taken at its word.
     */
    public void position(Finder finder, long nowUs, long lat, long lon) {
        givingPosition += finder.givesPosition ? 0 : 1;
        finder.givesPosition = true;
        if (placesStation == null && !finder.antenna.isPlaced()) {
            placesStation = finder;
        }
        if (finder == placesStation) {
            navigator.finderPosition(nowUs, lat, lon);
        }
        if (finder.table == null && (givingPosition > 1 || tables > 0)) {
            finder.antenna.placeAt(lat, lon);
        }
    }

    /** The run begins, perhaps with what an earlier one learned. */
    public void start(long nowUs) {
        for (Finder finder : slots) {
            finder.reports.start(nowUs, finder.restored, areSeveral());
        }
    }

    /** Tells what is new in the models, after a call or a lesson. */
    public void review(long nowUs) {
        boolean first = true;
        for (Finder finder : slots) {
            if (finder.present) {
                finder.reports.afterCall(nowUs, areSeveral(), first);
                first = false;
            }
        }
    }

    /** The input has ended. */
    public void finish(long nowUs) {
        for (Finder finder : slots) {
            finder.reports.finish(nowUs);
        }
    }

    private @Nullable Finder admit(Origin origin) {
        int port = ports[origin.port().number];
        Finder finder = remembered(origin.deviceHash(), port);
        if (finder == null) {
            finder = vacant();
            if (finder == null) {
                reporter.notice(Notice.TOO_MANY_FINDERS);
                return null;
            }
            christen(finder, origin.tag().length() > 0 ? origin.tag() : origin.station());
        }
        finder.present = true;
        finder.device = origin.deviceHash();
        finder.port = port;
        if (++present > 1) {
            reporter.beginMessage()
                    .add(origin.port().name)
                    .add(": a further finder, ")
                    .add(finder.name)
                    .add(", has no [finder] table; unless it gives its own position, it is taken to be at the station");
            reporter.sendMessage();
        }
        return finder;
    }

    /** The finder of an earlier run with these names: on this port, or else on one that is no longer there. */
    private @Nullable Finder remembered(long device, int port) {
        Finder moved = null;
        int count = 0;
        for (Finder finder : slots) {
            if (finder.present || !finder.restored || finder.device != device) {
                continue;
            }
            if (finder.port == port) {
                return finder;
            }
            if (!hasPort(finder.port)) {
                moved = finder;
                count++;
            }
        }
        return count == 1 ? moved : null;
    }

    private boolean hasPort(long hash) {
        for (int port : ports) {
            if (port == hash) {
                return true;
            }
        }
        return false;
    }

    /** A slot that was never used, or else one whose finder is only remembered, and is now forgotten. */
    private @Nullable Finder vacant() {
        Finder absent = null;
        for (Finder finder : slots) {
            if (!finder.present && !finder.restored) {
                return finder;
            }
            absent = finder.present ? absent : finder;
        }
        if (absent != null) {
            absent.state.revert(blank);
            absent.restored = false;
            absent.reports.start(0, false, true);
        }
        return absent;
    }

    /** Gives it the name that it sends, with a number if another has that already. */
    private void christen(Finder finder, Name sent) {
        name.set(sent);
        if (sent.length() == 0) {
            name.set(NAMELESS);
        }
        int stem = Math.min(name.length(), Name.LONGEST - 1);
        for (char number = '2'; isTaken(name); number++) {
            name.cutTo(stem);
            name.append(number);
        }
        finder.name.set(name);
    }

    private boolean isTaken(Name wanted) {
        for (Finder finder : slots) {
            if (finder.name.is(wanted)) {
                return true;
            }
        }
        return false;
    }
}
