package whokeyed.runtime.decode;

import whokeyed.runtime.settings.Settings;

/** The table of formats. A line goes to the first whose probe finds a message in it. */
final class Lines {
    private final InputLine line;
    private final Envelope envelope;
    private final LineFormat[] formats;

    Lines(Reports reports, Settings settings, String port) {
        long[] samples = new long[Reports.MAX_SAMPLES];
        CustomSentence custom = new CustomSentence(reports, settings.sentences(port));
        SentenceFraming framing = new SentenceFraming(new Sentences(reports, samples), custom);
        N2kBus bus = new N2kBus(reports, settings);
        line = new InputLine(reports);
        envelope = new Envelope(reports);
        // From the best guarded to the least.
        formats = new LineFormat[] {
            new BinaryFrames(reports, samples),
            new SeaSmartLines(bus),
            new CheckedSentences(framing),
            new CanboatLines(bus),
            new YachtDevicesLines(bus),
            new ActisenseLines(bus),
            new IkonvertLines(bus),
            new BaseStationLines(reports),
            new AgreloLines(reports, settings.forPort(port)),
            new KrakenLines(reports),
            new UncheckedSentences(framing),
            custom,
            new SerialPlotterLines(reports, samples),
        };
    }

    /** The formats that a byte is a mark of: bit 0 for the table's first, and so on. */
    long formatsMarkedBy(byte b) {
        long marked = 0;
        for (int row = 0; row < formats.length; row++) {
            marked |= formats[row].isMark(b) ? 1L << row : 0;
        }
        return marked;
    }

    /**
     * Reads {@code bytes[0, length)}.
     *
     * @param marked the union of {@link #formatsMarkedBy} over its bytes
     * @param binary whether it holds the sync bytes of a frame
     * @param ended whether its line end was seen
     */
    void read(byte[] bytes, int length, long marked, boolean binary, boolean ended) {
        line.wrap(bytes, binary ? length : envelope.open(bytes, length), binary, ended);
        if (line.end == 0) {
            return;
        }
        for (int row = 0; row < formats.length; row++) {
            int start = (marked >>> row & 1) == 0 ? LineFormat.NOT_FOUND : formats[row].probe(line);
            if (start != LineFormat.NOT_FOUND) {
                formats[row].read(line, start);
                return;
            }
        }
        line.refuse(binary ? Refusal.FRAME : Refusal.GARBAGE);
    }

    /** The stream has broken off. */
    void restart() {
        line.restart();
        for (LineFormat format : formats) {
            format.restart();
        }
    }

    /** Whether {@code bytes[0, end)} ends in a message of text that some format is sure of. */
    boolean endsInText(byte[] bytes, int end) {
        for (LineFormat format : formats) {
            if (format.endsAtCr(bytes, end)) {
                return true;
            }
        }
        return false;
    }
}
