package whokeyed.runtime.carrier;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Posteriors;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.Settings;

/** All the level streams, and the earliest of their deadlines. */
public final class Channels {
    private final Channel[] channels;
    private final int carrier;
    private final Counters counters;
    private final Reporter reporter;

    /** No later than any channel's deadline. It is made exact only when it comes due. */
    private long deadlineUs = Long.MAX_VALUE;

    public Channels(
            Settings settings,
            Q32 q,
            IntFunction<@Nullable CarrierListener> listeners,
            Counters counters,
            Reporter reporter,
            @Nullable Telemetry telemetry) {
        this.counters = counters;
        this.reporter = reporter;
        var shared = new Channel.Shared(
                q, counters, reporter, new Posteriors(telemetry, false), new Posteriors(telemetry, true), telemetry);
        carrier = settings.calls().carrierChannel();
        channels = new Channel[settings.channels()];
        for (int n = 0; n < channels.length; n++) {
            channels[n] = new Channel(n, settings.levelChannel(n), shared, listeners.apply(n));
        }
    }

    /** Starts a trace of the channel that opens and closes calls. */
    public LevelTrace traceCarrier() {
        return channels[carrier].startTrace();
    }

    public void take(Source source, long nowUs, int number, int counter, long[] samples, int count) {
        if (number >= channels.length) {
            counters.increment(Counter.BAD_FRAMES);
            reporter.notice(Notice.TOO_MANY_CHANNELS);
            return;
        }
        counters.add(Counter.SAMPLES, count);
        channels[number].take(source, nowUs, counter, samples, count);
        deadlineUs = Math.min(deadlineUs, channels[number].deadlineUs());
    }

    public long deadlineUs() {
        return deadlineUs;
    }

    /** Serves the channels that are due at {@link #deadlineUs()}. */
    public void expire() {
        long dueUs = deadlineUs;
        deadlineUs = Long.MAX_VALUE;
        for (Channel channel : channels) {
            if (channel.deadlineUs() == dueUs) {
                channel.expire();
            }
            deadlineUs = Math.min(deadlineUs, channel.deadlineUs());
        }
    }
}
