package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.settings.MarineChannels;

/**
 * Callers for a chart plotter, in standard NMEA 0183 of at most 82 bytes. A TTM marks the caller, or a TLL where own
 * ship has no place, and a TXT gives the answer in words.
 *
 * <p>Every mark's label starts as {@code 98% TX} does. The decoders pass over those, so a multiplexer that sends a mark
 * back makes no ghost of it.
 */
final class NmeaSentences implements CallerMarks.Display {
    private static final int LABEL_ENDS_AT = 64;
    private static final int TEXT_ENDS_AT = 74;
    private static final long METRES_IN_A_MILE = 1852;
    private static final long MOST_KNOTS = 999 * Q32.ONE;

    /** What a mark was last said to be, which the report of its loss repeats. */
    private static final class Mark {
        boolean standing;
        boolean polar;
        boolean moves;
        long percent;
        long timeUs;

        /** Q32 metres from own ship if it is polar, and otherwise Q32 degrees. */
        final Vector place = new Vector();

        final Vector velocity = new Vector();
    }

    private final Text text = new Text(128);
    private final Mark[] marks = new Mark[CallEvent.CHANNELS];
    private final Sink sink;
    private final String talker;
    private final int firstTarget;

    NmeaSentences(Sink sink, String talker, int firstTarget) {
        this.sink = sink;
        this.talker = talker;
        this.firstTarget = firstTarget;
        Arrays.setAll(marks, index -> new Mark());
    }

    @Override
    public void show(int index, CallEvent call) {
        Mark mark = marks[index];
        mark.percent = Math.min(99, (100 * call.probability() + Q32.ONE / 2) >> 32);
        if (index <= firstTarget && (call.hasOrigin || call.located)) {
            mark.standing = true;
            mark.polar = call.hasOrigin;
            mark.moves = call.named;
            mark.timeUs = call.endUs;
            mark.place.set(mark.polar ? call.offset : call.location);
            mark.velocity.set(call.velocity);
            begin(index);
            if (call.named) {
                name(call.suspects[0].identity.name, LABEL_ENDS_AT);
            } else {
                text.add(call.ranged ? " FIX" : " BEARING ONLY");
            }
            end(mark, call.ranged ? 'T' : 'Q');
        } else {
            remove(index);
        }
        tell(call, mark.percent);
    }

    @Override
    public void remove(int index) {
        if (marks[index].standing) {
            marks[index].standing = false;
            begin(index);
            end(marks[index], 'L');
        }
    }

    /** Writes a mark's sentence as far as the start of its label. */
    private void begin(int index) {
        Mark mark = marks[index];
        text.clear()
                .add('$')
                .add(talker)
                .add(mark.polar ? "TTM," : "TLL,")
                .padded(firstTarget - index, 2)
                .add(',');
        if (mark.polar) {
            text.q32(mark.place.length() / METRES_IN_A_MILE, 3).add(',');
            text.compass(Angles.compassQ32(mark.place.bearing()), 1).add(",T,");
            if (mark.moves) {
                text.q32(Math.min(MOST_KNOTS, mark.velocity.length() * 3600 / METRES_IN_A_MILE), 1)
                        .add(',');
                text.compass(Angles.compassQ32(mark.velocity.bearing()), 1);
            }
            text.add(mark.moves ? ",T,,,N," : ",,,,,N,");
        } else {
            coordinate(mark.place.north, 2, mark.place.north < 0 ? ",S," : ",N,");
            coordinate(mark.place.east, 3, mark.place.east < 0 ? ",W," : ",E,");
        }
        text.number(mark.percent).add("% TX");
    }

    private void end(Mark mark, char status) {
        if (mark.polar) {
            text.add(',').add(status).add(',');
        }
        long seconds = Math.floorMod(mark.timeUs / 1_000_000, 86_400);
        text.add(',')
                .padded(seconds / 3600 * 10_000 + seconds / 60 % 60 * 100 + seconds % 60, 6)
                .add(',');
        if (mark.polar) {
            text.add('A');
        } else {
            text.add(status).add(',');
        }
        send();
    }

    /** Degrees, and minutes to four decimals. */
    private void coordinate(long degrees, int digits, String hemisphere) {
        long parts = (Math.abs(degrees) * 600_000 + Q32.ONE / 2) >> 32;
        text.padded(parts / 600_000, digits)
                .padded(parts / 10_000 % 60, 2)
                .add('.')
                .padded(parts % 10_000, 4);
        text.add(hemisphere);
    }

    private void tell(CallEvent call, long percent) {
        text.clear().add('$').add(talker).add("TXT,01,01,01,").add(call.ended ? "CALL " : "CALLING ");
        if (call.marineChannel() != MarineChannels.NONE) {
            text.add("CH").number(call.marineChannel()).add(' ');
        }
        text.compass(Angles.compassQ32(call.bearing), 1)
                .add("T ")
                .number(percent)
                .add("% ");
        if (call.named) {
            Identity identity = call.suspects[0].identity;
            identity.writeId(0, text);
            name(identity.name, TEXT_ENDS_AT);
        } else {
            text.add("NO TRACKED TARGET");
        }
        send();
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
