package whokeyed.runtime.decode;

import java.util.List;
import whokeyed.runtime.settings.SentenceSettings;

/** The direction finders' sentences that the user has described, if any. */
final class CustomSentence implements LineFormat {
    private final SentenceLayout[] layouts;

    CustomSentence(Reports reports, List<SentenceSettings> described) {
        layouts = described.stream()
                .map(each -> new SentenceLayout(reports, each))
                .toArray(SentenceLayout[]::new);
    }

    @Override
    public boolean isMark(byte b) {
        return b == ',' && layouts.length > 0;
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

    /** Whether {@code line[from, to)} starts as one of the sentences does. */
    boolean startsAt(byte[] line, int from, int to) {
        return layoutAt(line, from, to) >= 0;
    }

    /** Reads {@code line[from, to)}, which {@link #startsAt} has accepted. */
    DecodeOutcome decode(byte[] line, int from, int to) {
        return layouts[layoutAt(line, from, to)].decode(line, from, to);
    }

    private int layoutAt(byte[] line, int from, int to) {
        for (int i = 0; i < layouts.length; i++) {
            if (layouts[i].startsAt(line, from, to)) {
                return i;
            }
        }
        return -1;
    }
}
