package whokeyed.runtime.pipeline;

import whokeyed.dsp.telegraph.Detector;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.output.Events;
import whokeyed.runtime.output.FinderEvent;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;

/** The pipeline's way out. Only here does its own time, counted from step 0, become wall time. */
final class Reporter {
    private final Events[] writers;
    private final Sink messages;
    private final Text text = new Text(512);
    private final boolean[] said = new boolean[Notice.values().length];
    private long epochUs;

    Reporter(Outputs outputs) {
        writers = outputs.eventWriters();
        messages = outputs.messages();
    }

    void label(long newEpochUs) {
        epochUs = newEpochUs;
    }

    long wallUs(long timeUs) {
        return epochUs + timeUs;
    }

    void edge(long timeUs, int channel, long sample, boolean on, boolean smoothed) {
        for (Events writer : writers) {
            writer.edge(epochUs + timeUs, channel, sample, on, smoothed);
        }
    }

    void model(long timeUs, int channel, Detector detector, long rateHz) {
        for (Events writer : writers) {
            writer.model(epochUs + timeUs, channel, detector, rateHz);
        }
    }

    void call(CallEvent call, long startUs, long endUs) {
        call.startUs = epochUs + startUs;
        call.endUs = epochUs + endUs;
        for (Events writer : writers) {
            writer.call(call);
        }
    }

    void finder(long timeUs, FinderEvent finder) {
        for (Events writer : writers) {
            writer.finder(epochUs + timeUs, finder);
        }
    }

    void mounting(long timeUs, long degrees, long sigma, long calls) {
        for (Events writer : writers) {
            writer.mounting(epochUs + timeUs, degrees, sigma, calls);
        }
    }

    /** Starts a message for the user, which {@link #sendMessage()} ends. */
    Text beginMessage() {
        return text.clear().add("whokeyed: ");
    }

    void sendMessage() {
        text.send(messages);
    }

    void say(String subject, String news, String detail) {
        beginMessage().add(subject).add(": ").add(news).add(detail).send(messages);
    }

    void notice(Notice notice) {
        if (!said[notice.ordinal()]) {
            said[notice.ordinal()] = true;
            beginMessage().add(notice.message()).send(messages);
        }
    }
}
