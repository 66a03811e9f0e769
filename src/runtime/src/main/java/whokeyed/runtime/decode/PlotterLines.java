package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;
import static whokeyed.runtime.decode.Reports.MAX_CHANNELS;

/**
 * Arduino plotter text: a line holds one sample for each of its channels. Nothing in it shows that a line is whole, so
 * the first line of a stream is never trusted, and nor is one whose number of parts is unlike its neighbours'.
 */
final class PlotterLines {
    /** Within this many lines, a label that came once may yet prove to have been a start-up message. */
    private static final int SETTLING_LINES = 16;

    private final PlotterParts parts = new PlotterParts();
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

    PlotterLines(Reports reports, long[] samples) {
        this.reports = reports;
        this.samples = samples;
    }

    /** The next line may have lost its beginning. */
    void restart() {
        atStart = true;
        hadLabels = false;
        usualParts = 0;
    }

    /** Another format was read. Until samples have come, a lone number is more likely a piece of that. */
    void sawOtherFormat() {
        atStart = linesRead == 0;
        hadLabels = true;
    }

    /** A line was refused, so the start of the next one will be seen. */
    void sawGarbage() {
        atStart = false;
    }

    /** Whether {@code line[from, to)} is plotter text, which {@link #read} can then report. */
    boolean recognises(byte[] line, int from, int to) {
        PlotterParts.Kind kind = parts.parse(line, from, to);
        return kind == PlotterParts.Kind.SAMPLES || (kind == PlotterParts.Kind.LABELS && !hadLabels);
    }

    void read(byte[] line, int from, int to) {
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
