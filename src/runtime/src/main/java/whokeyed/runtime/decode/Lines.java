package whokeyed.runtime.decode;

import whokeyed.runtime.settings.Settings;

/**
 * Works out what one line is. A message is looked for from the line's end, so whatever came before it, a cut sentence
 * or the noise of a reset, costs only itself. Formats are tried from the best guarded to the least.
 */
final class Lines {
    private final Reports reports;
    private final Sentences sentences;
    private final CustomSentence custom;
    private final BinaryFrames frames;
    private final AgreloLines agrelo;
    private final KrakenLines kraken;
    private final PlotterLines plotter;
    private boolean sendsChecksums;

    /** Whether bare numbers on this port would be pieces of something else. */
    private boolean barsPlotter;

    Lines(Reports reports, Settings settings) {
        long[] samples = new long[Reports.MAX_SAMPLES];
        this.reports = reports;
        sentences = new Sentences(reports, samples);
        custom = new CustomSentence(reports, settings);
        frames = new BinaryFrames(reports, samples);
        agrelo = new AgreloLines(reports, settings);
        kraken = new KrakenLines(reports);
        plotter = new PlotterLines(reports, samples);
    }

    /**
     * Reads {@code line[0, length)}.
     *
     * @param binary whether it holds the sync bytes of a frame
     * @param ended whether its line end was seen, without which only a checksum can vouch for it
     */
    void read(byte[] line, int length, boolean binary, boolean ended) {
        int frame = binary ? frames.find(line, length) : -1;
        if (frame >= 0) {
            barsPlotter = true;
            readPrefix(line, frame);
            frames.read(line, frame, length);
            return;
        }
        int end = length;
        while (end > 0 && Fields.isBlank(line[end - 1])) {
            end--;
        }
        int star = checksumAt(line, end);
        int start = star < 0 ? -1 : checkedStart(line, 0, star);
        if (end == 0 || (line[0] == '#' && isText(line, Math.max(start, 0)))) {
            return;
        }
        if (start >= 0) {
            sendsChecksums = true;
            barsPlotter = true;
            readSentence(line, start, star, star + 3);
        } else if (star >= 0 || !readFinderLine(line, end, ended)) {
            readUnchecked(line, end, binary, star >= 0, ended);
        }
    }

    /** The stream has broken off. The next line may have lost its beginning, and may be another device's or log's. */
    void restart() {
        sendsChecksums = false;
        barsPlotter = false;
        plotter.restart();
    }

    /** Whether {@code line[0, end)} ends in a sentence with a good checksum, or in an Agrelo report. */
    boolean endsInText(byte[] line, int end) {
        boolean starred = end > 3 && line[end - 3] == '*' && Fields.hexPair(line, end - 2) >= 0;
        if (!starred) {
            return AgreloLines.find(line, end) >= 0;
        }
        // A sentence holds no CR. Looking no further back than the last keeps a flood of them from costing its square.
        int from = end - 3;
        while (from > 0 && line[from - 1] != '\r') {
            from--;
        }
        return checkedStart(line, from, end - 3) >= 0;
    }

    /** Reads an Agrelo or KrakenSDR line, and returns whether it was one. */
    private boolean readFinderLine(byte[] line, int end, boolean ended) {
        int start = AgreloLines.find(line, end);
        boolean isAgrelo = start >= 0;
        start = isAgrelo ? start : kraken.find(line, end);
        if (start < 0) {
            return false;
        }
        barsPlotter |= !isAgrelo;
        if (ended && (isAgrelo || kraken.isComplete())) {
            begin(line, start, end);
            conclude(isAgrelo ? agrelo.read(line, start, end) : kraken.read(line, start), line, start, end);
        } else {
            refuse(Refusal.CUT, line, end);
        }
        return true;
    }

    private void readUnchecked(byte[] line, int end, boolean binary, boolean hasChecksum, boolean ended) {
        int start = end - 1;
        while (start >= 0 && !startsSentence(line, start, end)) {
            start--;
        }
        if (binary) {
            refuse(Refusal.FRAME, line, end);
        } else if (hasChecksum) {
            refuse(start < 0 ? Refusal.GARBAGE : Refusal.CHECKSUM, line, end);
        } else if (start < 0) {
            readBare(line, end, ended);
        } else if (sendsChecksums || !ended || line[end - 1] == '*' || line[end - 2] == '*') {
            refuse(Refusal.CUT, line, end);
        } else {
            readUnlessNoisy(line, start, end);
        }
    }

    /** A line with no mark at its start: the user's sentence, if that has no dollar sign, or plotter text. */
    private void readBare(byte[] line, int end, boolean ended) {
        int start = TagBlock.after(line, end);
        boolean isCustom = custom.startsAt(line, start, end);
        if (!isCustom && !plotter.recognises(line, start, end)) {
            refuse(Refusal.GARBAGE, line, end);
        } else if (!ended) {
            refuse(Refusal.CUT, line, end);
        } else if (isCustom) {
            begin(line, start, end);
            conclude(custom.read(line, start, end), line, start, end);
        } else if (barsPlotter) {
            refuse(Refusal.BARE_NUMBERS, line, end);
        } else {
            readPrefix(line, start);
            plotter.read(line, start, end);
        }
    }

    private void readSentence(byte[] line, int start, int bodyEnd, int end) {
        begin(line, start, end);
        int body = start + 1;
        boolean isCustom = custom.startsAt(line, body, bodyEnd);
        conclude(isCustom ? custom.read(line, body, bodyEnd) : sentences.read(line, body, bodyEnd), line, start, end);
    }

    private void begin(byte[] line, int start, int end) {
        plotter.sawOtherFormat();
        readPrefix(line, start);
        reports.whole(line, start, end);
    }

    private void conclude(Outcome outcome, byte[] line, int start, int end) {
        if (outcome == Outcome.IGNORED) {
            reports.ignored(line, start, end);
        } else if (outcome != Outcome.USED && outcome != Outcome.PART) {
            reports.refused(outcome == Outcome.TOO_MANY ? Refusal.TOO_MANY : Refusal.FIELD, line, start, end);
        }
    }

    private void refuse(Refusal why, byte[] line, int end) {
        plotter.sawGarbage();
        reports.refused(why, line, 0, end);
    }

    private void readPrefix(byte[] line, int start) {
        int rest = TagBlock.readBefore(line, start, reports);
        while (rest > 0 && Fields.isBlank(line[rest - 1])) {
            rest--;
        }
        if (rest > 0 && !isCovered(line, start)) {
            reports.refused(Refusal.GARBAGE, line, 0, rest);
        }
    }

    /** With no checksum, only its bytes can give noise away. Other makers' names may go beyond ASCII; ours have none. */
    private void readUnlessNoisy(byte[] line, int start, int end) {
        boolean ours = end - start > 3 && line[start + 1] == 'P' && line[start + 2] == 'W' && line[start + 3] == 'K';
        for (int at = start; at < end; at++) {
            if (line[at] < 0 ? ours : line[at] < ' ' && line[at] != '\t') {
                refuse(Refusal.GARBAGE, line, end);
                return;
            }
        }
        readSentence(line, start, end, end);
    }

    /** Some plotters nest old text in a sentence. It is not noise if the checksum holds from the line's start too. */
    private static boolean isCovered(byte[] line, int start) {
        int sum = 0;
        for (int at = 1; at <= start; at++) {
            sum ^= line[at];
        }
        return sum == 0 && line[0] == '$' && line[start] == '$';
    }

    /** Where the sentence's {@code *hh} stands, or -1. Loggers add fields after it; a tag block's is not it. */
    private static int checksumAt(byte[] line, int end) {
        for (int at = end - 3; at >= 0; at--) {
            if (line[at] == '*' && Fields.hexPair(line, at + 1) >= 0) {
                return at + 3 == end || line[at + 3] == ',' || Fields.isBlank(line[at + 3]) ? at : -1;
            }
        }
        return -1;
    }

    /** The start of the sentence that the checksum at {@code star} vouches for, from {@code from} on, or -1. */
    private int checkedStart(byte[] line, int from, int star) {
        int sum = Fields.hexPair(line, star + 1);
        for (int at = star - 1; at >= from; at--) {
            // The sum passes through zero by chance, so the rarer test comes first.
            if (line[at] <= '$' && sum == 0 && startsSentence(line, at, star)) {
                return at;
            }
            sum ^= line[at] & 0xFF;
        }
        return -1;
    }

    private boolean startsSentence(byte[] line, int at, int end) {
        if (line[at] != '$' && line[at] != '!') {
            return false;
        }
        int next = at + 1;
        while (next < end
                && next < at + 12
                && (Fields.isDigit(line[next]) || (line[next] >= 'A' && line[next] <= 'Z'))) {
            next++;
        }
        return (next - at > 3 && (next == end || line[next] == ',')) || custom.startsAt(line, at + 1, end);
    }

    private static boolean isText(byte[] line, int end) {
        for (int at = 0; at < end; at++) {
            if (line[at] < ' ' && line[at] != '\t') {
                return false;
            }
        }
        return true;
    }
}
