package whokeyed.runtime.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.runtime.calls.Answers;
import whokeyed.runtime.calls.Switchboard;
import whokeyed.runtime.carrier.Channels;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.SelectiveCall;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.finders.Finder;
import whokeyed.runtime.finders.Finders;
import whokeyed.runtime.health.HealthMonitor;
import whokeyed.runtime.health.Origin;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Lack;
import whokeyed.runtime.output.Lacks;
import whokeyed.runtime.output.SensorKind;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.tracks.SelectiveCalls;
import whokeyed.runtime.tracks.TrackTable;

/** Hands one port's measurements to the health monitor, which names their source, and then to their estimators. */
final class Dispatcher implements Reports {
    /** Where measurements go. */
    record Stages(Answers.Shared shared, Channels channels, Switchboard calls, SelectiveCalls selectiveCalls) {}

    private final int port;
    private final StepTime now;
    private final Stages stages;
    private final HealthMonitor health;
    private final Navigator navigator;
    private final TrackTable tracks;
    private final Origin origin;
    private final Finders finders;
    private final Lacks lacks;
    private final Counters counters;
    private final @Nullable Telemetry telemetry;

    Dispatcher(int port, StepTime now, Stages stages, @Nullable Telemetry telemetry) {
        this.port = port;
        this.now = now;
        this.stages = stages;
        finders = stages.shared().finders();
        lacks = stages.shared().reporter().lacks;
        counters = stages.shared().counters();
        this.telemetry = telemetry;
        health = stages.shared().health();
        navigator = stages.shared().navigator();
        tracks = stages.shared().tracks();
        origin = new Origin(health.port(port));
    }

    @Override
    public void tagSource(byte[] line, int from, int to) {
        origin.tagSource(line, from, to);
    }

    @Override
    public void tagTime(long unixUs) {
        origin.tagTime(unixUs);
    }

    @Override
    public void whole(byte[] line, int from, int to) {
        origin.begin();
        health.whole(origin, now.us);
        if (telemetry != null) {
            telemetry.receipt(now.number, port, line, from, to);
        }
    }

    @Override
    public void talker(int letters) {
        origin.talker(letters);
    }

    @Override
    public void busAddress(int address) {
        origin.busAddress(address);
    }

    @Override
    public void utc(long day, long timeOfDayUs) {
        origin.utc(day, timeOfDayUs);
    }

    @Override
    public void refused(Refusal why, byte[] line, int from, int to) {
        health.refused(origin, now.us, why);
    }

    @Override
    public void station(byte[] line, int from, int to) {
        origin.station(line, from, to);
    }

    @Override
    public void ignored(byte[] line, int from, int to) {
        lacks.ignored(line, from, to);
    }

    @Override
    public void bearing(long degrees, North north, long sigma, long frequencyHz) {
        counters.increment(Counter.BEARINGS);
        Finder finder = finders.of(origin);
        if (finder == null) {
            counters.increment(Counter.BEARINGS_DROPPED);
        } else {
            stages.calls().bearing(finder, health.bearing(origin, now.us, degrees), degrees, north, sigma, frequencyHz);
        }
    }

    @Override
    public void bearingWithHeading(long degrees, long heading, long sigma, long frequencyHz) {
        Finder finder = finders.of(origin);
        if (finder == null || finder.antenna.overrules(heading, now.us)) {
            bearing(degrees, North.RELATIVE, sigma, frequencyHz);
        } else {
            Reports.super.bearingWithHeading(degrees, heading, sigma, frequencyHz);
        }
    }

    @Override
    public void selectiveCall(SelectiveCall call) {
        stages.selectiveCalls().take(call, now.us);
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        stages.channels().take(health.levels(origin, now.us), now.us, channel, counter, samples, count);
    }

    @Override
    public void target(TargetReport report) {
        lacks.excuse(Lack.TARGETS, "targets are reported, but none has been placed yet");
        tracks.report(health.target(origin, now.us, report), report);
    }

    @Override
    public void ownReport(TargetReport report) {
        lacks.excuse(Lack.TARGETS, "the AIS transponder has reported only own ship so far");
        tracks.ownMmsi(report.number);
        if (report.heading != ABSENT) {
            navigator.ownHeading(health.ownHeading(origin, now.us, report), now.us, report.heading);
        }
        if (report.lat != ABSENT) {
            navigator.ownReport(health.ownReport(origin, now.us, report), now.us, report);
            tracks.followOwnShip();
        }
    }

    @Override
    public void heading(long degrees, North north) {
        navigator.heading(health.heading(origin, now.us, degrees), now.us, degrees, north);
    }

    @Override
    public void noHeading() {
        lacks.excuse(Lack.HEADING, "the compass says that its reading is not valid");
        health.invalid(SensorKind.HEADING, origin, now.us);
    }

    @Override
    public void variation(long degrees) {
        navigator.variation(degrees);
    }

    @Override
    public void position(long lat, long lon) {
        navigator.position(health.position(origin, now.us, lat, lon), now.us, lat, lon);
        tracks.followOwnShip();
    }

    @Override
    public void noFix() {
        lacks.excuse(Lack.POSITION, "the GPS has no fix; wait for one, or give --lat and --lon");
        health.invalid(SensorKind.POSITION, origin, now.us);
    }

    @Override
    public void finderPosition(long lat, long lon) {
        Finder finder = finders.of(origin);
        if (finder != null) {
            finders.position(finder, now.us, lat, lon);
            tracks.followOwnShip();
        }
    }

    @Override
    public void motion(long speed, long course) {
        if (navigator.takesMotionFrom(health.receiver(origin), now.us)) {
            // With no course, the speed is only the noise of a receiver at rest.
            long knownSpeed = course == ABSENT ? 0 : speed;
            long knownCourse = course == ABSENT ? 0 : course;
            health.motion(now.us, knownSpeed, knownCourse);
            navigator.motion(knownSpeed, knownCourse);
        }
    }

    @Override
    public void echo(int token) {
        if (telemetry != null) {
            telemetry.echo(token);
        }
    }
}
