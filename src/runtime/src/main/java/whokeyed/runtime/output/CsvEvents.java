package whokeyed.runtime.output;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.MarineChannels;

/** A row of CSV for each call that has ended, under {@link #HEADER}. No cell holds a line break. */
public final class CsvEvents implements Events {
    /** The columns of format version 1. A later version will add its own at the end. */
    public static final String HEADER =
            "start_utc,seconds,frequency_hz,channel,target,name,probability,bearing_deg,bearing_sigma_deg,range_m,lat,lon,degraded";

    /** More than any row takes. */
    public static final int LONGEST_ROW = 1024;

    private final Text text = new Text(LONGEST_ROW);
    private final Sink sink;

    CsvEvents(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void call(CallEvent call) {
        if (!call.ended) {
            return;
        }
        text.clear()
                .utc(call.startUs)
                .add(',')
                .decimal((call.endUs - call.startUs + 500) / 1000, 3)
                .add(',');
        cell(call.frequencyHz != Reports.ABSENT, call.frequencyHz);
        cell(call.marineChannel() != MarineChannels.NONE, call.marineChannel());
        if (call.named) {
            call.suspects[0].identity.writeId(0, text);
        }
        text.add(',');
        if (call.named) {
            name(call.suspects[0].identity.name);
        }
        text.add(',').q32(call.probability(), 6).add(',');
        if (call.hasBearing) {
            text.compass(Angles.compassQ32(call.bearing), 2);
        }
        text.add(',');
        cell(call.hasBearing, Elementary.sqrt(call.variance), 2);
        cell(call.ranged, call.range, 0);
        cell(call.located, call.location.north, 6);
        cell(call.located, call.location.east, 6);
        call.writeDegraded(text, "", " ");
        text.send(sink);
    }

    private void cell(boolean known, long value) {
        (known ? text.number(value) : text).add(',');
    }

    private void cell(boolean known, long q32, int decimals) {
        (known ? text.q32(q32, decimals) : text).add(',');
    }

    /** Some spreadsheets part cells at semicolons, whatever the quotes, so one is as good as the start of a cell. */
    private void name(Name name) {
        if (name.length() == 0) {
            return;
        }
        text.add('"');
        if (!isPlainText(name)) {
            text.add('\'');
        }
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c == '"') {
                text.add(c);
            }
            text.printable(c);
            if (c == ';' && startsFormula(name, i + 1)) {
                text.add('\'');
            }
        }
        text.add('"');
    }

    /** Whether a spreadsheet shows it as it is: it is no formula, and no number such as 007 or 1E5. */
    private static boolean isPlainText(Name name) {
        for (int i = 0; i < name.length(); i++) {
            int upper = name.charAt(i) & ~0x20;
            if (upper >= 0xC0 || (upper >= 'A' && upper <= 'Z' && upper != 'E')) {
                return name.charAt(0) != '\'' && !startsFormula(name, 0);
            }
        }
        return false;
    }

    private static boolean startsFormula(Name name, int from) {
        int at = from;
        while (at < name.length() && (name.charAt(at) == ' ' || name.charAt(at) == '"')) {
            at++;
        }
        char c = at < name.length() ? name.charAt(at) : ' ';
        return c == '=' || c == '+' || c == '-' || c == '@';
    }
}
