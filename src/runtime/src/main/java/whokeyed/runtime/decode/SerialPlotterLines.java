package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;
import static whokeyed.runtime.decode.Reports.MAX_CHANNELS;

/**
 * Arduino serial plotter text: a line holds one sample for each of its channels. Nothing in it shows that a line is whole, so
 * the first line of a stream is never trusted, and nor is one whose number of parts is unlike its neighbours'.
 */
final class SerialPlotterLines implements LineFormat {
    /** Within this many lines, a label that came once may yet prove to have been a start-up message. */
    private static final int SETTLING_LINES = 16;

    private final SerialPlotterParts parts = new SerialPlotterParts();
    private final Reports reports;
    private final long[] samples;
    private final long[] labelOfChannel = new long[MAX_CHANNELS];
    private final int[] counters = new int[MAX_CHANNELS];
    private int labelCount;
    private long lastLabel;
    private long linesRead;
    private boolean atStart = true;
    private boolean skippedOne;
    private boolean hadLabels;

    /** The parts of the last line read, and of the last line of all; -1 stands for a labelled line. */
    private int usualParts;

    private int lastParts;

    SerialPlotterLines(Reports reports, long[] samples) {
        this.reports = reports;
        this.samples = samples;
    }

    @Override
    public void restart() {
        atStart = true;
        hadLabels = false;
        usualParts = 0;
    }

    @Override
    public int probe(InputLine line) {
        if (line.binary) {
            return NOT_FOUND;
        }
        int start = TagBlock.after(line.bytes, line.end);
        SerialPlotterParts.Kind kind = parts.parse(line.bytes, start, line.end);
        boolean heads = kind == SerialPlotterParts.Kind.LABELS && !hadLabels && !line.followsMessage;
        return kind == SerialPlotterParts.Kind.SAMPLES || heads ? start : NOT_FOUND;
    }

    @Override
    public void read(InputLine line, int start) {
        if (!line.ended) {
            line.refuse(Refusal.CUT);
        } else if (line.portBarsBareNumbers) {
            line.refuse(Refusal.BARE_NUMBERS);
        } else {
            // After another format, and until samples have come, a lone number is more likely a piece of that. After
            // a refused line, the start of this one was seen.
            atStart = !line.followsGarbage && (line.followsMessage ? linesRead == 0 : atStart);
            line.followsMessage = false;
            line.followsGarbage = false;
            line.readPrefix(start);
            decode(line.bytes, start, line.end);
        }
    }

    private void decode(byte[] line, int from, int to) {
        boolean first = atStart;
        atStart = false;
        hadLabels = true;
        if (parts.values[0] == Fields.MALFORMED) {
            // Any words would pass for labels, so they are no sign that the port is understood.
            reports.ignored(line, from, to);
        } else if (first) {
            skippedOne = true;
            reports.doubted(line, from, to);
        } else if (hasUsualParts(line[to - 1] == ',')) {
            reports.whole(line, from, to);
            report(line, from, to);
        } else {
            reports.refused(Refusal.PARTS, line, from, to);
        }
    }

    /** A change in the number of parts is believed when the next line bears it out. */
    private boolean hasUsualParts(boolean endsInComma) {
        if (endsInComma && !parts.allLabelled && parts.count == usualParts - 1) {
            parts.values[parts.count++] = ABSENT;
        }
        int count = parts.allLabelled ? -1 : parts.count;
        if (usualParts == 0 || count < 0 || count == lastParts) {
            usualParts = count;
        }
        lastParts = count;
        return count == usualParts;
    }

    private void report(byte[] line, int from, int to) {
        if (++linesRead < SETTLING_LINES && parts.labels[0] == lastLabel) {
            labelCount = 0;
        }
        lastLabel = parts.labels[0];
        // The line that was not trusted still took its time, so it stands as a missing sample.
        int count = skippedOne ? 2 : 1;
        skippedOne = false;
        for (int part = 0; part < parts.count; part++) {
            int channel = parts.allLabelled ? channelOf(parts.labels[part]) : part;
            if (channel == MAX_CHANNELS) {
                reports.refused(Refusal.TOO_MANY, line, from, to);
                return;
            }
            samples[0] = ABSENT;
            samples[count - 1] = parts.values[part];
            reports.levels(channel, counters[channel], samples, count);
            counters[channel] = (counters[channel] + count) & 0xFFFF;
        }
    }

    /** Labels get their channels in the order in which they first come. */
    private int channelOf(long label) {
        int channel = 0;
        while (channel < labelCount && labelOfChannel[channel] != label) {
            channel++;
        }
        if (channel == labelCount && channel < MAX_CHANNELS) {
            labelOfChannel[labelCount++] = label;
        }
        return channel;
    }
}
