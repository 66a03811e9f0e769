package whokeyed.runtime.output;

import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Name;

/**
 * Calls for a chart plotter, in standard NMEA 0183 of at most 82 bytes. The caller is marked by a TTM for target 99. A
 * TXT gives the answer in words, also when there is nothing to mark. The talker is WK, which the decoders pass over, so
 * a multiplexer that sends the mark back makes no ghost of it.
 */
final class NmeaEvents implements Events {
    /** Two sentences a second leave most of a 4800-baud line free. */
    private static final long PERIOD_US = 950_000;

    private static final int NOTHING_SHOWN = Verdict.NONE - 1;
    private static final int LABEL_ENDS_AT = 58;
    private static final int TEXT_ENDS_AT = 74;

    private final Text text = new Text(128);
    private final Sink sink;
    private int shown = NOTHING_SHOWN;
    private long shownUs;
    private boolean marked;

    NmeaEvents(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void call(CallEvent call) {
        if (!call.hasBearing || (!call.ended && call.answer() == shown && Math.abs(call.endUs - shownUs) < PERIOD_US)) {
            return;
        }
        shown = call.ended ? NOTHING_SHOWN : call.answer();
        shownUs = call.endUs;
        if (call.named) {
            mark(call);
        } else if (marked) {
            text.clear().add("$WKTTM,99,,,,,,,,,N,,L,,,A");
            send();
        }
        marked = call.named;
        text.clear().add("$WKTXT,01,01,01,").add(call.ended ? "CALL " : "CALLING ");
        text.compass(Angles.compassQ32(call.bearing), 1).add("T ");
        percent(call);
        if (marked) {
            Identity identity = call.suspects[0].identity;
            identity.writeId(0, text);
            name(identity.name, TEXT_ENDS_AT);
        } else {
            text.add("NO TRACKED TARGET");
        }
        send();
    }

    private void mark(CallEvent call) {
        text.clear().add("$WKTTM,99,").q32(call.offset.length() / 1852, 3).add(',');
        text.compass(Angles.compassQ32(call.offset.bearing()), 1).add(",T,,,,,,N,");
        percent(call);
        text.add("TX");
        name(call.suspects[0].identity.name, LABEL_ENDS_AT);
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
