package whokeyed.runtime.carrier;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Posteriors;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.LevelChannelSettings;

/** One level stream, from samples to edges. */
final class Channel {
    /** What all channels share. */
    record Shared(
            Q32 q,
            Counters counters,
            Reporter reporter,
            Posteriors filtered,
            Posteriors smoothed,
            @Nullable Telemetry telemetry) {}

    /** When a stream falls silent, the smoother is emptied at this pace, which keeps that step from being long. */
    private static final int DRAINED_AT_ONCE = 256;

    private static final long DRAIN_PERIOD_US = 1000;

    private final int number;
    private final Shared shared;
    private final @Nullable CarrierListener listener;
    private final SampleClock clock;
    private final Detector detector;
    private final @Nullable ModelWatch watch;
    private final @Nullable ModelTelemetry modelTelemetry;
    private final boolean smoothing;
    private final HeldCounters held;
    private final long rateHz;
    private @Nullable LevelTrace trace;
    private long frameEnd;
    private long deadlineUs = Long.MAX_VALUE;

    /** A channel whose edges open and close the calls of a listener, unless that is null. */
    Channel(int number, LevelChannelSettings settings, Shared shared, @Nullable CarrierListener listener) {
        this.number = number;
        this.shared = shared;
        this.listener = listener;
        clock = new SampleClock(settings.rateHz(), shared.q(), shared.counters(), shared.reporter());
        detector = settings.detector(shared.q());
        watch = settings.levels().isEmpty() ? new ModelWatch() : null;
        Telemetry telemetry = shared.telemetry();
        modelTelemetry = watch == null || telemetry == null ? null : new ModelTelemetry(telemetry, number, detector);
        smoothing = settings.lag() > 0;
        held = new HeldCounters(settings.lag());
        rateHz = Q32.of(settings.rateHz());
    }

    LevelTrace startTrace() {
        trace = new LevelTrace(number, detector, Q32.toDouble(rateHz));
        return trace;
    }

    void take(Source source, long nowUs, int counter, long[] samples, int count) {
        if (listener != null && listener.thaws(source, nowUs, samples, count)) {
            // The frozen value has been learned as one of the levels.
            detector.relearn();
        }

        long missing = clock.frame(nowUs, counter, count);
        detector.skip(missing);
        frameEnd = detector.index() + missing + count;
        tellModel(nowUs);
        for (int i = 0; i < count; i++) {
            if (smoothing) {
                held.add(counter + i);
            }
            boolean edge = update(counter + i, samples[i]);
            shared.filtered().add(number, counter + i, detector.filtered());
            if (edge) {
                tellModel(nowUs);
            }
            results(edge);
            if (trace != null && trace.add(samples[i])) {
                trace.endPoint(clock.roughTimeUs(count - 1 - i));
            }
        }
        shared.filtered().flush();
        shared.smoothed().flush();
        tellCarrier(detector.on(), detector.decidedIndex());
        deadlineUs = clock.aliveUntilUs();
    }

    /** The last moment before {@link #expire()} is due. */
    long deadlineUs() {
        return deadlineUs;
    }

    /** The stream is silent: brings out more of what the smoother holds and, after the last, gives up the carrier. */
    void expire() {
        for (int i = 0; i < DRAINED_AT_ONCE && detector.holding(); i++) {
            results(detector.drain());
        }
        shared.smoothed().flush();
        deadlineUs = detector.holding() ? deadlineUs + DRAIN_PERIOD_US : Long.MAX_VALUE;
        if (listener != null && !detector.holding()) {
            tellCarrier(detector.on(), frameEnd);
            listener.carrierUnknown();
        }
    }

    private boolean update(int counter, long sample) {
        if (modelTelemetry == null) {
            return detector.update(sample);
        }
        modelTelemetry.beforeSample();
        boolean edge = detector.update(sample);
        modelTelemetry.afterSample(counter);
        return edge;
    }

    private void results(boolean edge) {
        if (detector.smoothedIndex() >= 0) {
            shared.smoothed().add(number, held.takeOldest(), detector.smoothed());
        }
        if (edge) {
            long index = detector.edgeIndex();
            tellCarrier(!detector.on(), index);
            shared.reporter().edge(clock.timeUs(frameEnd - index), number, index, detector.on(), smoothing);
            tellCarrier(detector.on(), index);
        }
    }

    private void tellModel(long nowUs) {
        if (watch != null && watch.isNews(nowUs, detector)) {
            shared.reporter().model(nowUs, number, detector, rateHz);
        }
    }

    private void tellCarrier(boolean on, long untilIndex) {
        if (listener != null) {
            listener.carrier(on, clock.timeUs(frameEnd - untilIndex));
        }
    }
}
