package whokeyed.runtime.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.calls.Calls;
import whokeyed.runtime.carrier.Channels;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.finders.SensorModels;
import whokeyed.runtime.health.PortActivity;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.tracks.TrackTable;

/**
 * The whole processor as a function of step numbers and bytes.
 *
 * <p>Timeouts fire in the order of their deadlines and are labelled by them, so the output does not depend on which
 * empty steps were run. That is why a live loop may skip the steps it was late for, and a replay all the idle ones.
 */
public final class Pipeline implements Feed {
    private final Q32 q = new Q32();
    private final Counters counters = new Counters();

    private final long stepUs;
    private final SensorModels models;
    private final Reporter reporter;
    private final @Nullable Telemetry telemetry;
    private final Navigator navigator;
    private final TrackTable tracks;
    private final Calls calls;
    private final Channels channels;
    private final @Nullable Snapshots snapshots;
    private final Decoder[] decoders;
    private final PortActivity[] ports;

    private boolean started;
    private long step;
    private long nowUs;

    /** Allocates all that the pipeline will ever need. */
    public Pipeline(Settings settings, List<String> portNames, Outputs outputs) {
        stepUs = settings.whole(Setting.STEP_US);
        models = new SensorModels(settings, q);
        reporter = new Reporter(outputs);
        telemetry = outputs.telemetry();
        navigator = new Navigator(settings, q, reporter);
        tracks = new TrackTable(settings, q, models.radar, navigator, counters, reporter);
        calls = new Calls(settings, q, models, tracks, counters, reporter);
        channels = new Channels(settings, q, calls, counters, reporter, telemetry);
        decoders = new Decoder[portNames.size()];
        ports = new PortActivity[portNames.size()];
        for (int port = 0; port < ports.length; port++) {
            ports[port] = new PortActivity(portNames.get(port), counters, reporter);
            decoders[port] = new Decoder(new PortReports(port, ports[port]), settings);
        }
        snapshots = outputs.style() == Style.JSON_WITH_SNAPSHOTS
                ? new Snapshots(
                        new Snapshots.Scene(navigator, tracks, channels.traceCarrier(), counters),
                        ports,
                        reporter,
                        outputs.results())
                : null;
    }

    @Override
    public void label(long epochUs) {
        reporter.label(epochUs);
    }

    @Override
    public void step(long number) {
        step = number;
        nowUs = number * stepUs;
        tracks.advance(nowUs);
        while (snapshots != null && nowUs > snapshots.dueUs()) {
            expire(snapshots.dueUs());
            snapshots.expire(nowUs);
        }
        expire(nowUs);
    }

    @Override
    public void input(int port, byte[] bytes, int from, int to) {
        if (!started) {
            started = true;
            calls.start(nowUs);
        }
        counters.add(Counter.BYTES, to - from);
        decoders[port].feed(bytes, from, to);
    }

    @Override
    public void interrupt(int port) {
        decoders[port].finish();
    }

    @Override
    public void finish() {
        for (Decoder decoder : decoders) {
            decoder.finish();
        }
        expire(Long.MAX_VALUE);
        calls.finish(nowUs);
        if (snapshots != null) {
            snapshots.write(nowUs);
        }
    }

    /** The counters, up to date. The loop adds its own to them. */
    public Counters counters() {
        counters.set(Counter.SATURATIONS, q.saturations());
        return counters;
    }

    /** What it has learned of its sensors. */
    public LearnedState learned() {
        return models;
    }

    public long stepUs() {
        return stepUs;
    }

    /** How many of a port's messages have been whole. */
    public long good(int port) {
        return ports[port].good;
    }

    /** How many of its lines have been refused. */
    public long bad(int port) {
        return ports[port].bad;
    }

    /** Looks for sensors that have fallen silent. It gives messages and counts, and no results. */
    public void review() {
        for (PortActivity activity : ports) {
            activity.review(nowUs);
        }
    }

    /** Gives the user a message, from the step's thread. */
    public void say(String subject, String news) {
        reporter.say(subject, news, "");
    }

    public void sayOfPort(int port, String news) {
        say(ports[port].port, news);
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
        private final PortActivity activity;

        PortReports(int port, PortActivity activity) {
            this.activity = activity;
            this.port = port;
        }

        @Override
        public void whole(byte[] line, int from, int to) {
            activity.whole(nowUs);
            if (telemetry != null) {
                telemetry.receipt(step, port, line, from, to);
            }
        }

        @Override
        public void refused(Refusal why, byte[] line, int from, int to) {
            activity.refused(why);
        }

        @Override
        public void bearing(long degrees, North north, long sigma) {
            counters.increment(Counter.BEARINGS);
            navigator.mindAntenna(nowUs);
            activity.heard(PortActivity.Kind.BEARINGS);
            if (navigator.knows(north, nowUs)) {
                calls.bearing(
                        nowUs,
                        navigator.toTrue(degrees, north, nowUs),
                        navigator.heading(nowUs),
                        sigma == ABSENT ? 0 : q.square(sigma));
            } else {
                counters.increment(Counter.BEARINGS_UNUSED);
            }
        }

        @Override
        public void levels(int channel, int counter, long[] samples, int count) {
            activity.heard(PortActivity.Kind.LEVELS);
            channels.take(nowUs, channel, counter, samples, count);
        }

        @Override
        public void target(TargetReport report) {
            activity.heard(report.ais ? PortActivity.Kind.AIS : PortActivity.Kind.RADAR);
            tracks.report(report);
        }

        @Override
        public void ownReport(TargetReport report) {
            navigator.ownReport(nowUs, report);
            tracks.placeWaiting();
        }

        @Override
        public void heading(long degrees, North north) {
            activity.heard(PortActivity.Kind.HEADING);
            navigator.heading(nowUs, degrees, north);
        }

        @Override
        public void variation(long degrees) {
            navigator.variation(degrees);
        }

        @Override
        public void position(long lat, long lon) {
            activity.heard(PortActivity.Kind.POSITION);
            navigator.position(nowUs, lat, lon);
            tracks.placeWaiting();
        }

        @Override
        public void finderPosition(long lat, long lon) {
            navigator.finderPosition(nowUs, lat, lon);
            tracks.placeWaiting();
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
