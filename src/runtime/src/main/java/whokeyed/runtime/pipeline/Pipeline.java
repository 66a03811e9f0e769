package whokeyed.runtime.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * The whole processor as a function of step numbers and bytes.
 *
 * <p>Timeouts fire in the order of their deadlines and are labelled by them, so the output does not depend on which
 * empty steps were run. That is why a live loop may skip the steps it was late for, and a replay all the idle ones.
 */
public final class Pipeline {
    private final Q32 q = new Q32();
    private final Counters counters = new Counters();

    private final long stepUs;
    private final long dfSigma;
    private final int dfOffset;
    private final Reporter reporter;
    private final @Nullable Telemetry telemetry;
    private final Navigator navigator;
    private final Picture picture;
    private final Calls calls;
    private final Channels channels;
    private final Decoder[] decoders;
    private long step;
    private long nowUs;

    /** Allocates all that the pipeline will ever need. */
    public Pipeline(Settings settings, int ports, Outputs outputs) {
        stepUs = settings.whole(Setting.STEP_US);
        dfSigma = Q32.of(settings.get(Setting.DF_SIGMA));
        dfOffset = Angles.ofDegrees(settings.get(Setting.DF_OFFSET));
        reporter = new Reporter(outputs);
        telemetry = outputs.telemetry();
        navigator = new Navigator(settings, q, reporter);
        picture = new Picture(settings, q, navigator, counters, reporter);
        calls = new Calls(settings, q, picture, counters, reporter);
        channels = new Channels(settings, q, calls, counters, reporter, telemetry);
        decoders = new Decoder[ports];
        for (int port = 0; port < ports; port++) {
            decoders[port] = new Decoder(new PortReports(port));
        }
    }

    /** Sets the Unix time of step 0. It labels the output from now on, and changes nothing else. */
    public void label(long epochUs) {
        reporter.label(epochUs);
    }

    /** Moves on to a step. Numbers may be skipped, but never go back. */
    public void step(long number) {
        step = number;
        nowUs = number * stepUs;
        expire(nowUs);
    }

    /** Takes {@code bytes[from, to)}, which arrived on a port in this step. */
    public void input(int port, byte[] bytes, int from, int to) {
        counters.add(Counter.BYTES, to - from);
        decoders[port].feed(bytes, from, to);
    }

    /** A port's stream has broken off, so what comes next does not continue its last line. */
    public void interrupt(int port) {
        decoders[port].finish();
    }

    /** The input has ended. Any open call ends with it. */
    public void finish() {
        for (Decoder decoder : decoders) {
            decoder.finish();
        }
        expire(Long.MAX_VALUE);
    }

    /** The counters, up to date. The loop adds its own to them. */
    public Counters counters() {
        counters.set(Counter.SATURATIONS, q.saturations());
        return counters;
    }

    private void expire(long timeUs) {
        while (timeUs > Math.min(calls.deadlineUs(), channels.deadlineUs())) {
            if (calls.deadlineUs() < channels.deadlineUs()) {
                calls.expire(timeUs);
            } else {
                channels.expire();
            }
        }
    }

    /** Hands one port's reports to the estimators. */
    private final class PortReports implements Reports {
        private final int port;

        PortReports(int port) {
            this.port = port;
        }

        @Override
        public void whole(byte[] line, int from, int to) {
            counters.increment(Counter.FRAMES);
            if (telemetry != null) {
                telemetry.receipt(step, port, line, from, to);
            }
        }

        @Override
        public void refused(Refusal why, byte[] line, int from, int to) {
            counters.increment(Counter.BAD_FRAMES);
        }

        @Override
        public void bearing(long degrees, North north, long sigma) {
            counters.increment(Counter.BEARINGS);
            if (navigator.knows(north, nowUs)) {
                calls.bearing(
                        nowUs,
                        navigator.toTrue(degrees, north, nowUs) - dfOffset,
                        q.square(sigma == ABSENT ? dfSigma : sigma));
            } else {
                counters.increment(Counter.BEARINGS_UNUSED);
            }
        }

        @Override
        public void levels(int channel, int counter, long[] samples, int count) {
            channels.take(nowUs, channel, counter, samples, count);
        }

        @Override
        public void target(TargetReport report) {
            picture.report(nowUs, report);
        }

        @Override
        public void ownReport(TargetReport report) {
            navigator.ownReport(nowUs, report);
            picture.placeWaiting();
        }

        @Override
        public void heading(long degrees, North north) {
            navigator.heading(nowUs, degrees, north);
        }

        @Override
        public void variation(long degrees) {
            navigator.variation(degrees);
        }

        @Override
        public void position(long lat, long lon) {
            navigator.position(nowUs, lat, lon);
            picture.placeWaiting();
        }

        @Override
        public void motion(long speed, long course) {
            navigator.motion(speed, course);
        }

        @Override
        public void echo(int token) {
            if (telemetry != null) {
                telemetry.echo(token);
            }
        }
    }
}
