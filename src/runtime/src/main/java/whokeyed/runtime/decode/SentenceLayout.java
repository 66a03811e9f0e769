package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.SentenceSettings;

/** A direction finder's sentence, read as the user has described it. */
final class SentenceLayout {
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
    private final int frequencyField;

    SentenceLayout(Reports reports, SentenceSettings described) {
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
        frequencyField = described.frequencyField().orElse(0);
        minLevel = Math.round(described.minLevel().orElse(0.0) * Fields.BILLION);
    }

    /** Whether {@code line[from, to)} starts with the prefix, as whole fields. */
    boolean startsAt(byte[] line, int from, int to) {
        int end = from + prefix.length();
        return end < to && line[end] == ',' && holds(line, from, end, prefix);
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
        long hertz = frequencyField > 0 ? fields.hertz(frequencyField) : ABSENT;
        if (bearing == ABSENT || hertz == Fields.MALFORMED) {
            return DecodeOutcome.BAD_FIELD;
        }
        reports.bearing(Fields.aroundCompass(bearing), north, ABSENT, hertz);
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
