package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.SentenceSettings;

/** The direction finder's sentence that the user has described, if any. */
final class CustomSentence implements LineFormat {
    private final Fields fields = new Fields();
    private final Reports reports;
    private final String prefix;
    private final int bearingField;
    private final North north;
    private final String validText;
    private final long minLevel;

    /** Each is 0 when the sentence has none. */
    private final int validField;

    private final int levelField;

    CustomSentence(Reports reports, SentenceSettings described) {
        this.reports = reports;
        prefix = described.prefix();
        bearingField = described.bearingField().orElse(0);
        north = switch (described.reference()) {
            case RELATIVE -> North.RELATIVE;
            case TRUE -> North.TRUE;
            case MAGNETIC -> North.MAGNETIC;
        };
        validField = described.validField().orElse(0);
        validText = described.validText().orElse("A");
        levelField = described.levelField().orElse(0);
        minLevel = Math.round(described.minLevel().orElse(0.0) * Fields.BILLION);
    }

    @Override
    public boolean isMark(byte b) {
        return b == ',' && !prefix.isEmpty();
    }

    /** Finds the sentence when it has no dollar sign. With one, {@link SentenceFraming} does. */
    @Override
    public int probe(InputLine line) {
        if (line.binary) {
            return NOT_FOUND;
        }
        int start = TagBlock.after(line.bytes, line.end);
        return startsAt(line.bytes, start, line.end) ? start : NOT_FOUND;
    }

    @Override
    public void read(InputLine line, int start) {
        if (line.beginIfEnded(start)) {
            line.conclude(decode(line.bytes, start, line.end), start, line.end);
        }
    }

    /** Whether {@code line[from, to)} starts with the prefix, as whole fields. */
    boolean startsAt(byte[] line, int from, int to) {
        int end = from + prefix.length();
        return end > from && end < to && line[end] == ',' && holds(line, from, end, prefix);
    }

    /** Reads {@code line[from, to)}, which runs from the address to just before any checksum. */
    DecodeOutcome decode(byte[] line, int from, int to) {
        fields.split(line, from, to);
        if (fields.billionths(bearingField) == ABSENT
                || (validField > 0 && !holds(line, fields.start(validField), fields.end(validField), validText))
                || (levelField > 0 && fields.billionths(levelField) < minLevel)) {
            return DecodeOutcome.IGNORED;
        }
        long bearing = fields.number(bearingField, -180, 360);
        if (bearing == ABSENT) {
            return DecodeOutcome.BAD_FIELD;
        }
        reports.bearing(Fields.aroundCompass(bearing), north, ABSENT);
        return DecodeOutcome.USED;
    }

    private static boolean holds(byte[] line, int from, int to, String text) {
        boolean same = to - from == text.length();
        for (int at = from; same && at < to; at++) {
            same = line[at] == text.charAt(at - from);
        }
        return same;
    }
}
