package whokeyed.runtime.pipeline;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.tracking.Track;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.calls.Answers;
import whokeyed.runtime.carrier.LevelTrace;
import whokeyed.runtime.finders.Finder;
import whokeyed.runtime.health.SourceTable;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Identity;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.ownship.FinderAntenna;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.tracks.SelectiveCalls;

/** Writes the whole picture twice a second, for {@code whokeyed view}. It changes nothing that it looks at. */
final class Snapshots {

    private static final long PERIOD_US = 500_000;
    /** A log may leap by years. No live loop does, as its watchdog would have ended it. */
    private static final long LONGEST_LEAP_US = 60_000_000;

    /** The most bytes that each part can take, with every letter of a name escaped. */
    private static final int ROOM_FOR_TARGET = 500;

    private static final int ROOM_FOR_FINDER = 320;
    private static final int ROOM_FOR_ALERT = 640;
    private static final int ROOM_FOR_PORT = 350;
    private static final int ROOM_FOR_FAULT = 400;
    private static final int ESCAPED_LETTER = 6;

    private final Answers.Shared scene;
    private final LevelTrace trace;
    private final SelectiveCalls selectiveCalls;

    /** Bearings and ranges are from here: the antenna of a finder at the station. */
    private final FinderAntenna centre;

    private final Reporter reporter;
    private final Sink sink;
    private final Json json;
    private final Identity identity = new Identity();
    private final Vector vector = new Vector();
    private long dueUs = PERIOD_US;

    Snapshots(Settings settings, Dispatcher.Stages stages, Sink sink) {
        scene = stages.shared();
        reporter = scene.reporter();
        trace = stages.channels().traceCarrier();
        selectiveCalls = stages.selectiveCalls();
        centre = new FinderAntenna(settings, false, scene.navigator(), scene.q(), reporter);
        this.sink = sink;
        int room = LevelTrace.ROOM + ROOM_FOR_TARGET * (scene.tracks().slots() + 1);
        room += ROOM_FOR_FINDER * FinderTable.MOST + ROOM_FOR_ALERT * SelectiveCalls.MOST_ALERTS;
        int longestName = 0;
        for (int port = 0; port < scene.health().ports(); port++) {
            longestName = Math.max(
                    longestName, ESCAPED_LETTER * scene.health().port(port).name.length());
            room += ROOM_FOR_PORT + longestName;
        }
        room += SensorKind.COUNT * SourceTable.CAPACITY * (ROOM_FOR_FAULT + longestName);
        json = new Json(room);
    }

    /** The time of the next snapshot, which is written once time has moved past it. */
    long dueUs() {
        return dueUs;
    }

    /** Writes the snapshot that is due. Those that a long leap of time passes over are left out. */
    void expire(long nowUs) {
        write(dueUs);
        dueUs += nowUs - dueUs > LONGEST_LEAP_US ? (nowUs - dueUs) / PERIOD_US * PERIOD_US : PERIOD_US;
    }

    void write(long timeUs) {
        json.begin("snapshot").seconds("time", reporter.wallUs(timeUs));
        own(timeUs);
        json.key("targets").add('[');
        for (int slot = 0; slot < scene.tracks().slots(); slot++) {
            if (scene.tracks().generation(slot, timeUs) != 0) {
                target(slot, timeUs);
            }
        }
        json.close(']');
        finders(timeUs);
        json.key("alerts").add('[');
        selectiveCalls.writeAlerts(json, timeUs);
        json.close(']');
        trace.write(json, reporter);
        json.key("sensors").add('[');
        for (int port = 0; port < scene.health().ports(); port++) {
            scene.health().port(port).write(json, timeUs);
        }
        json.close(']');
        json.key("faults").add('[');
        scene.health().writeFaults(json);
        json.close(']');
        json.number("samples_lost", scene.counters().get(Counter.SAMPLES_LOST));
        json.number("targets_dropped", scene.counters().get(Counter.TARGETS_DROPPED));
        json.send(sink);
    }

    private void own(long timeUs) {
        json.key("own").add('{');
        if (centre.degreesAt(timeUs, vector) || scene.navigator().isProvisional()) {
            json.place(vector);
        }
        if (scene.navigator().knowsHeading(timeUs)) {
            json.key("heading_deg").compass(Angles.compassQ32(scene.navigator().heading(timeUs)), 1);
        }
        json.close('}');
    }

    private void finders(long timeUs) {
        json.key("finders").add('[');
        for (int index = 0; index < scene.finders().slots(); index++) {
            Finder finder = scene.finders().at(index);
            if (finder.isPresent()) {
                json.item().add('{');
                vector.set(finder.antenna.at(timeUs));
                vector.subtract(centre.at(timeUs));
                json.name("finder", finder.name).key("bearing_deg").compass(Angles.compassQ32(vector.bearing()), 2);
                json.q32("range_m", vector.length(), 0).close('}');
            }
        }
        json.close(']');
    }

    /** A vessel on several sensors is shown where the one that was heard last puts it. */
    private void target(int slot, long timeUs) {
        Track seen = scene.tracks().latestTrack(slot, timeUs);
        scene.tracks().identify(slot, identity);
        json.item().add('{');
        json.target(identity);
        seen.positionAt(timeUs, vector);
        vector.subtract(centre.at(timeUs));
        json.key("bearing_deg").compass(Angles.compassQ32(vector.bearing()), 2);
        json.q32("range_m", vector.length(), 0);
        scene.tracks().leadingTrack(slot).velocity(vector);
        json.key("course_deg").compass(Angles.compassQ32(vector.bearing()), 1);
        json.q32("speed_m_s", vector.length(), 1);
        json.key("age_s").decimal((timeUs - seen.timeUs()) / 100_000, 1);
        json.close('}');
    }
}
