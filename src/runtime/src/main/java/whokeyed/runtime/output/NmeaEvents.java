package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.settings.MarineChannels;

/**
 * Calls for a chart plotter, in standard NMEA 0183 of at most 82 bytes. The caller is marked by a TTM for target 99, and those on further channels by 98, 97 and so on. A
 * TXT gives the answer in words, also when there is nothing to mark. The talker is WK, which the decoders pass over, so
 * a multiplexer that sends the mark back makes no ghost of it.
 */
final class NmeaEvents implements Events {
    /** Two sentences a second leave most of a 4800-baud line free. */
    private static final long PERIOD_US = 950_000;

    private static final int NOTHING_SHOWN = Verdict.NONE - 1;
    private static final int FIRST_MARK = 99;
    private static final int LABEL_ENDS_AT = 58;
    private static final int TEXT_ENDS_AT = 74;

    private final Text text = new Text(128);
    private final Sink sink;
    /** By channel. */
    private final int[] shown = new int[CallEvent.CHANNELS];

    private final long[] shownUs = new long[CallEvent.CHANNELS];
    private final boolean[] marked = new boolean[CallEvent.CHANNELS];

    NmeaEvents(Sink sink) {
        this.sink = sink;
        Arrays.fill(shown, NOTHING_SHOWN);
    }

    @Override
    public void call(CallEvent call) {
        int channel = call.channel;
        boolean stale = call.answer() != shown[channel] || Math.abs(call.endUs - shownUs[channel]) >= PERIOD_US;
        if (!call.hasBearing || !(call.ended || stale)) {
            return;
        }
        shown[channel] = call.ended ? NOTHING_SHOWN : call.answer();
        shownUs[channel] = call.endUs;
        boolean marks = call.named || call.hasFix();
        if (marks) {
            mark(call);
        } else if (marked[channel]) {
            beginTtm(call).add(",,,,,,,,N,,L,,,A");
            send();
        }
        marked[channel] = marks;
        text.clear().add("$WKTXT,01,01,01,").add(call.ended ? "CALL " : "CALLING ");
        if (call.marineChannel() != MarineChannels.NONE) {
            text.add("CH").number(call.marineChannel()).add(' ');
        }
        text.compass(Angles.compassQ32(call.bearing), 1).add("T ");
        percent(call);
        if (call.named) {
            Identity identity = call.suspects[0].identity;
            identity.writeId(0, text);
            name(identity.name, TEXT_ENDS_AT);
        } else {
            text.add("NO TRACKED TARGET");
        }
        send();
    }

    private Text beginTtm(CallEvent call) {
        return text.clear().add("$WKTTM,").number(FIRST_MARK - call.channel).add(',');
    }

    private void mark(CallEvent call) {
        beginTtm(call).q32(call.offset.length() / 1852, 3).add(',');
        text.compass(Angles.compassQ32(call.offset.bearing()), 1).add(",T,,,,,,N,");
        percent(call);
        text.add("TX");
        if (call.named) {
            name(call.suspects[0].identity.name, LABEL_ENDS_AT);
        } else {
            text.add(" FIX");
        }
        long seconds = Math.floorMod(call.endUs / 1_000_000, 86_400);
        text.add(",T,,")
                .padded(seconds / 3600 * 10_000 + seconds / 60 % 60 * 100 + seconds % 60, 6)
                .add(",A");
        send();
    }

    private void percent(CallEvent call) {
        text.number(Math.min(99, (100 * call.probability() + Q32.ONE / 2) >> 32))
                .add("% ");
    }

    /** Reserved characters and those of Latin-1 are written as {@code ^hh}. The name is cut where the room ends. */
    private void name(Name name, int endsAt) {
        for (int i = 0; i < name.length() && text.length() < endsAt - 1; i++) {
            char c = name.charAt(i) > 0xFF ? '?' : name.charAt(i);
            if (i == 0) {
                text.add(' ');
            }
            if (c < ' ' || c >= '~' || c == '$' || c == '!' || c == '*' || c == ',' || c == '\\' || c == '^') {
                text.add('^').hex(c);
            } else {
                text.add(c);
            }
        }
    }

    private void send() {
        text.checksum().add('\r').send(sink);
    }
}
