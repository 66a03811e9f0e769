package whokeyed.runtime.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.LevelModel;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** All the level streams, and the watch on the one that is the carrier. */
final class Channels {
    private final Channel[] channels;
    private final long[] posteriors = new long[Reports.MAX_SAMPLES];
    private final int carrier;
    private final Calls calls;
    private final Counters counters;
    private final Reporter reporter;
    private final @Nullable Telemetry telemetry;
    private long carrierAliveUntilUs = Long.MAX_VALUE;

    Channels(
            Settings settings,
            Q32 q,
            Calls calls,
            Counters counters,
            Reporter reporter,
            @Nullable Telemetry telemetry) {
        this.calls = calls;
        this.counters = counters;
        this.reporter = reporter;
        this.telemetry = telemetry;
        carrier = settings.whole(Setting.CARRIER_CHANNEL);
        LevelModel model = settings.levelModel();
        channels = new Channel[model == null ? 0 : Reports.MAX_CHANNELS];
        for (int n = 0; model != null && n < channels.length; n++) {
            SampleClock clock = new SampleClock(settings.get(Setting.LEVEL_RATE), q, counters);
            channels[n] = new Channel(n, model, clock, q, reporter, n == carrier ? calls : null);
        }
    }

    void take(long nowUs, int number, int counter, long[] samples, int count) {
        counters.add(Counter.SAMPLES, count);
        if (channels.length == 0) {
            reporter.notice(Notice.NO_LEVEL_MODEL);
            return;
        }
        channels[number].take(nowUs, counter, samples, count, posteriors);
        if (telemetry != null) {
            telemetry.posteriors(number, false, counter, posteriors, count);
        }
        if (number == carrier) {
            carrierAliveUntilUs = channels[number].aliveUntilUs();
        }
    }

    /** The last moment before the carrier counts as silent. */
    long deadlineUs() {
        return carrierAliveUntilUs;
    }

    void expire() {
        carrierAliveUntilUs = Long.MAX_VALUE;
        calls.carrierUnknown();
    }
}
