package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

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

    CustomSentence(Reports reports, Settings settings) {
        this.reports = reports;
        prefix = settings.text(Setting.DF_SENTENCE).strip().replaceAll("^[$!]|,$", "");
        bearingField = settings.whole(Setting.DF_BEARING_FIELD);
        north = North.valueOf(settings.word(Setting.DF_REFERENCE));
        validField = settings.whole(Setting.DF_VALID_FIELD);
        validText = settings.has(Setting.DF_VALID_TEXT) ? settings.text(Setting.DF_VALID_TEXT) : "A";
        levelField = settings.whole(Setting.DF_LEVEL_FIELD);
        minLevel = Math.round(settings.get(Setting.DF_MIN_LEVEL) * Fields.BILLION);
        requireWith(settings, Setting.DF_SENTENCE, Setting.DF_BEARING_FIELD);
        requireWith(settings, Setting.DF_BEARING_FIELD, Setting.DF_SENTENCE);
        requireWith(settings, Setting.DF_VALID_FIELD, Setting.DF_SENTENCE);
        requireWith(settings, Setting.DF_VALID_TEXT, Setting.DF_VALID_FIELD);
        requireWith(settings, Setting.DF_LEVEL_FIELD, Setting.DF_SENTENCE);
        requireWith(settings, Setting.DF_LEVEL_FIELD, Setting.DF_MIN_LEVEL);
        requireWith(settings, Setting.DF_MIN_LEVEL, Setting.DF_LEVEL_FIELD);
        if (settings.has(Setting.DF_SENTENCE) && prefix.isEmpty()) {
            throw new BadInputException("--df-sentence must hold the sentence's address, such as $PABCD");
        }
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
    Outcome decode(byte[] line, int from, int to) {
        fields.split(line, from, to);
        if (fields.billionths(bearingField) == ABSENT
                || (validField > 0 && !holds(line, fields.start(validField), fields.end(validField), validText))
                || (levelField > 0 && fields.billionths(levelField) < minLevel)) {
            return Outcome.IGNORED;
        }
        long bearing = fields.number(bearingField, -180, 360);
        if (bearing == ABSENT) {
            return Outcome.BAD_FIELD;
        }
        reports.bearing(Fields.aroundCompass(bearing), north, ABSENT);
        return Outcome.USED;
    }

    private static boolean holds(byte[] line, int from, int to, String text) {
        boolean same = to - from == text.length();
        for (int at = from; same && at < to; at++) {
            same = line[at] == text.charAt(at - from);
        }
        return same;
    }

    private static void requireWith(Settings settings, Setting given, Setting needed) {
        if (settings.has(given) && !settings.has(needed)) {
            throw new BadInputException(given.flag() + " needs " + needed.flag() + " as well");
        }
    }
}
