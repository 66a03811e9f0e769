package whokeyed.runtime.output;

import whokeyed.dsp.telegraph.Detector;
import whokeyed.runtime.decode.Name;

/** The pipeline's way out. Only here does its own time, counted from step 0, become wall time. */
public final class Reporter {
    private final Events[] writers;
    private final Sink messages;
    private final Text text = new Text(512);
    private final boolean[] said = new boolean[Notice.values().length];
    private long epochUs;

    public final Lacks lacks = new Lacks(this);

    public Reporter(Outputs outputs) {
        writers = outputs.eventWriters();
        messages = outputs.messages();
    }

    public void label(long newEpochUs) {
        epochUs = newEpochUs;
    }

    public void advance(long nowUs) {
        for (Events writer : writers) {
            writer.advance(nowUs);
        }
    }

    public void finish() {
        for (Events writer : writers) {
            writer.finish();
        }
    }

    public long wallUs(long timeUs) {
        return epochUs + timeUs;
    }

    public void edge(long timeUs, int channel, long sample, boolean on, boolean smoothed) {
        for (Events writer : writers) {
            writer.edge(epochUs + timeUs, channel, sample, on, smoothed);
        }
    }

    public void model(long timeUs, int channel, Detector detector, long rateHz) {
        for (Events writer : writers) {
            writer.model(epochUs + timeUs, channel, detector, rateHz);
        }
    }

    public void call(CallEvent call, long startUs, long endUs) {
        call.startUs = epochUs + startUs;
        call.endUs = epochUs + endUs;
        for (Events writer : writers) {
            writer.call(call);
        }
    }

    /** Tells programs and people alike. */
    public void health(long timeUs, HealthEvent health) {
        for (Events writer : writers) {
            writer.health(epochUs + timeUs, health);
        }
        beginMessage()
                .utc(epochUs + timeUs)
                .add(' ')
                .add(health.port)
                .add(health.ok ? ": " : ": fault in ")
                .add(health.kind.words());
        if (health.device.length() > 0) {
            text.add(" from ").add(health.device);
        }
        text.add(": ").add(health.reason).send(messages);
    }

    public void finder(long timeUs, FinderEvent finder) {
        for (Events writer : writers) {
            writer.finder(epochUs + timeUs, finder);
        }
    }

    /** Tells people of a distress alert too, whatever form the results take. */
    public void selectiveCall(DscEvent call, long timeUs) {
        call.timeUs = epochUs + timeUs;
        for (Events writer : writers) {
            writer.selectiveCall(call);
        }
        if (call.alert) {
            call.describe(beginMessage().utc(call.timeUs).add(' '));
            sendMessage();
        }
    }

    public void mounting(long timeUs, Name finder, long degrees, long sigma, long calls) {
        for (Events writer : writers) {
            writer.mounting(epochUs + timeUs, finder, degrees, sigma, calls);
        }
    }

    /** Starts a message for the user, which {@link #sendMessage()} ends. */
    public Text beginMessage() {
        return text.clear().add("whokeyed: ");
    }

    public void sendMessage() {
        text.send(messages);
    }

    public void say(String subject, String news, String detail) {
        beginMessage().add(subject).add(": ").add(news).add(detail).send(messages);
    }

    public void notice(Notice notice) {
        if (!said[notice.ordinal()]) {
            said[notice.ordinal()] = true;
            beginMessage().add(notice.message()).send(messages);
        }
    }
}
