package whokeyed.runtime.pipeline;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.calls.Answers;
import whokeyed.runtime.calls.Switchboard;
import whokeyed.runtime.carrier.Channels;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.finders.Finders;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.finders.SensorModels;
import whokeyed.runtime.health.HealthMonitor;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.tracks.SelectiveCalls;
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
    private final HealthMonitor health;
    private final TrackTable tracks;
    private final Finders finders;
    private final Switchboard calls;
    private final Channels channels;
    private final @Nullable Snapshots snapshots;
    private final Decoder[] decoders;
    private final StepTime now = new StepTime();

    private boolean started;

    /** Allocates all that the pipeline will ever need. */
    public Pipeline(Settings settings, List<String> portNames, Outputs outputs) {
        this(settings, portNames, outputs, FinderTable.MOST);
    }

    /** One with room for only so many finders, and whose state is that much shorter. */
    public Pipeline(Settings settings, List<String> portNames, Outputs outputs, int mostFinders) {
        stepUs = settings.station().stepUs();

        reporter = new Reporter(outputs);
        health = new HealthMonitor(portNames, q, counters, reporter);
        Navigator navigator = new Navigator(settings, q, reporter);
        var radar = new RadarNoise(settings.station().radarSigmaDeg().orElse(Double.NaN), q);
        finders =
                new Finders(settings, portNames, mostFinders, new Finders.Surroundings(q, navigator, radar, reporter));
        models = new SensorModels(finders, radar);
        tracks = new TrackTable(settings, q, radar, navigator, counters, reporter);
        var shared = new Answers.Shared(q, finders, navigator, tracks, health, counters, reporter);
        calls = new Switchboard(settings, shared);
        channels = new Channels(settings, q, calls::listener, counters, reporter, outputs.telemetry());
        var stages = new Dispatcher.Stages(shared, channels, calls, new SelectiveCalls(tracks, reporter));
        decoders = new Decoder[portNames.size()];
        Arrays.setAll(
                decoders,
                port -> new Decoder(
                        new Dispatcher(port, now, stages, outputs.telemetry()), settings, portNames.get(port)));
        Sink pictures = outputs.snapshots();
        snapshots = pictures == null ? null : new Snapshots(settings, stages, pictures);
    }

    @Override
    public void label(long epochUs) {
        reporter.label(epochUs);
    }

    @Override
    public void step(long number) {
        long nowUs = number * stepUs;
        now.number = number;
        now.us = nowUs;
        tracks.advance(nowUs);
        reporter.advance(nowUs);
        while (snapshots != null && nowUs > snapshots.dueUs()) {
            expire(snapshots.dueUs(), nowUs);
            snapshots.expire(nowUs);
        }
        expire(nowUs, nowUs);
        calls.advance(nowUs);
    }

    /** Nobody has been listening from the present step until this one, as between two sittings in one log. */
    public void excuseSilenceUntil(long number) {
        health.silences.excuseUntil(number * stepUs);
    }

    @Override
    public void input(int port, byte[] bytes, int from, int to) {
        if (!started) {
            started = true;
            finders.start(now.us);
        }
        counters.add(Counter.BYTES, to - from);
        decoders[port].feed(bytes, from, to);
    }

    @Override
    public void interrupt(int port) {
        decoders[port].finish();
    }

    @Override
    public void lineLost(int port, boolean lost) {
        health.lineLost(port, lost, now.us);
    }

    @Override
    public void finish() {
        for (Decoder decoder : decoders) {
            decoder.finish();
        }
        expire(Long.MAX_VALUE, now.us);
        finders.finish(now.us);
        reporter.finish();
        if (snapshots != null) {
            snapshots.write(now.us);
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
        return health.port(port).good();
    }

    /** How many of its lines have been refused. */
    public long bad(int port) {
        return health.port(port).bad();
    }

    /** Looks for ports that have never been understood. It gives messages, and no results. */
    public void review() {
        for (int port = 0; port < health.ports(); port++) {
            health.port(port).review(now.us);
        }
    }

    /** Gives the user a message, from the step's thread. */
    public void say(String subject, String news) {
        reporter.say(subject, news, "");
    }

    public void sayOfPort(int port, String news) {
        say(health.port(port).name, news);
    }

    /** Fires the timeouts that are due before a time. Silences are judged no further than a second one. */
    private void expire(long timeUs, long heardUntilUs) {
        while (true) {
            long silenceUs =
                    health.silences.deadlineUs() < heardUntilUs ? health.silences.deadlineUs() : Long.MAX_VALUE;
            long firstUs = Math.min(silenceUs, Math.min(calls.deadlineUs(), channels.deadlineUs()));
            if (timeUs <= firstUs) {
                return;
            } else if (firstUs == channels.deadlineUs()) {
                calls.advance(firstUs);
                channels.expire();
            } else if (firstUs == silenceUs) {
                health.silences.expire();
            } else {
                calls.expire();
            }
        }
    }
}
