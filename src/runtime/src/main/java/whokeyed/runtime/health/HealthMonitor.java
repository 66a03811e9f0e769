package whokeyed.runtime.health;

import static whokeyed.runtime.decode.Reports.ABSENT;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;

/**
 * Sees every measurement before the estimators do, names its source, and raises and clears that source's faults. The
 * rules are set out in docs/guide/health.md. Angles, speeds and positions are in the units of {@link Reports}.
 */
public final class HealthMonitor {
    /** One sentence of a receiver's set may be marked invalid while the others are good. */
    private static final long INVALID_FOR_US = 1_500_000;

    /** A transponder may tell of own ship only as often as it transmits: two of its intervals, and a little. */
    private static final long TRANSPONDER_AT_REST_US = 370_000_000;

    private static final long TRANSPONDER_UNDER_WAY_US = 65_000_000;
    private static final long SLOWEST_UNDER_WAY = 2 * Q32.ONE;

    public final SilenceWatch silences;

    private final SourceTable[] tables = new SourceTable[SensorKind.COUNT];
    private final PortActivity[] ports;
    private final ClockVote clocks = new ClockVote();
    private final MotionCheck motion;

    public HealthMonitor(List<String> portNames, Q32 q, Counters counters, Reporter reporter) {
        Arrays.setAll(tables, kind -> new SourceTable(SensorKind.at(kind), reporter));
        ports = new PortActivity[portNames.size()];
        Arrays.setAll(ports, port -> new PortActivity(port, portNames.get(port), counters, reporter));
        silences = new SilenceWatch(counters);

        motion = new MotionCheck(q);
    }

    public int ports() {
        return ports.length;
    }

    public PortActivity port(int port) {
        return ports[port];
    }

    public SourceTable sources(SensorKind kind) {
        return tables[kind.ordinal()];
    }

    /** A message has come whole. */
    public void whole(Origin origin, long nowUs) {
        boolean wasDamaged = origin.port.isMostlyDamaged();
        origin.port.whole();
        followDamage(origin.port, wasDamaged, nowUs);
    }

    /** A line has been refused. */
    public void refused(Origin origin, long nowUs, Refusal why) {
        boolean wasDamaged = origin.port.isMostlyDamaged();
        origin.port.refused(why);
        followDamage(origin.port, wasDamaged, nowUs);
    }

    /** A port's line has been lost, or is back. That is a fault even in a sensor that is rightly silent. */
    public void lineLost(int port, boolean lost, long nowUs) {
        setOnPort(port, SourceFault.LOST, lost, nowUs);
    }

    public Source bearing(Origin origin, long nowUs, long degrees) {
        Source finder = sources(SensorKind.BEARINGS).admit(origin);
        CarrierCheck.bearing(finder, nowUs, nowUs - finder.heardUs, degrees);
        read(finder, origin, nowUs);
        return finder;
    }

    public Source levels(Origin origin, long nowUs) {
        return hear(SensorKind.LEVELS, origin, nowUs, 0);
    }

    public Source target(Origin origin, long nowUs, TargetReport report) {
        SensorKind kind = report.adsb ? SensorKind.ADSB : report.ais ? SensorKind.AIS : SensorKind.RADAR;
        Source source = hear(kind, origin, nowUs, 0);
        if (report.status == TargetReport.Status.LOST) {
            source.witnesses.lose(report.number);
        } else if (report.range != ABSENT || report.lat != ABSENT) {
            source.witnesses.report(nowUs, report.number);
        }
        return source;
    }

    public Source heading(Origin origin, long nowUs, long degrees) {
        return heading(origin, nowUs, degrees, 0);
    }

    /** Own transponder has given its heading. */
    public Source ownHeading(Origin origin, long nowUs, TargetReport report) {
        return heading(origin, nowUs, report.heading, transponderPauseUs(report));
    }

    private Source heading(Origin origin, long nowUs, long degrees, long mayPauseUs) {
        Source compass = hear(SensorKind.HEADING, origin, nowUs, mayPauseUs);
        compass.clear(SourceFault.INVALID, nowUs);
        motion.heading(compass, nowUs, degrees);
        return compass;
    }

    public Source position(Origin origin, long nowUs, long lat, long lon) {
        Source receiver = hear(SensorKind.POSITION, origin, nowUs, 0);
        receiver.clear(SourceFault.NO_FIX, nowUs);
        motion.position(receiver, nowUs, lat, lon);
        return receiver;
    }

    /** Own transponder has given its position. */
    public Source ownReport(Origin origin, long nowUs, TargetReport report) {
        return hear(SensorKind.POSITION, origin, nowUs, transponderPauseUs(report));
    }

    private static long transponderPauseUs(TargetReport report) {
        return report.speed > SLOWEST_UNDER_WAY ? TRANSPONDER_UNDER_WAY_US : TRANSPONDER_AT_REST_US;
    }

    /** The source of position that a message comes from, if its device has given one. */
    public @Nullable Source receiver(Origin origin) {
        return sources(SensorKind.POSITION).find(origin);
    }

    public void motion(long nowUs, long speed, long course) {
        motion.motion(nowUs, speed, course);
    }

    /** A source of position or heading has no valid reading. If it has never had one, it may not be fitted at all. */
    public void invalid(SensorKind kind, Origin origin, long nowUs) {
        Source source = sources(kind).find(origin);
        if (source == null) {
            return;
        }
        if (nowUs - source.readUs > INVALID_FOR_US && source.heardUs > source.readUs) {
            source.raise(kind == SensorKind.POSITION ? SourceFault.NO_FIX : SourceFault.INVALID, nowUs);
        }
        silences.heard(source, nowUs, 0);
        source.heardUs = nowUs;
    }

    /** Adds the present faults to a snapshot's list. */
    public void writeFaults(Json json) {
        for (SourceTable table : tables) {
            for (int slot = 0; slot < table.size(); slot++) {
                if (!table.at(slot).state.ok) {
                    json.item().add('{');
                    json.health(table.at(slot).state).close('}');
                }
            }
        }
    }

    private Source hear(SensorKind kind, Origin origin, long nowUs, long mayPauseUs) {
        Source source = sources(kind).admit(origin);
        silences.heard(source, nowUs, mayPauseUs);
        read(source, origin, nowUs);
        return source;
    }

    private void read(Source source, Origin origin, long nowUs) {
        source.heardUs = nowUs;
        source.readUs = nowUs;
        origin.port.heard(source.state.kind, nowUs);
        source.clear(SourceFault.LOST, nowUs);
        source.set(SourceFault.REFUSED, origin.port.isMostlyDamaged(), nowUs);
        if (origin.unixUs() != ABSENT) {
            clocks.observe(source, nowUs, origin.unixUs());
        }
    }

    private void followDamage(PortActivity port, boolean wasDamaged, long nowUs) {
        if (port.isMostlyDamaged() != wasDamaged) {
            setOnPort(port.number, SourceFault.REFUSED, !wasDamaged, nowUs);
        }
    }

    private void setOnPort(int port, SourceFault fault, boolean present, long nowUs) {
        for (SourceTable table : tables) {
            for (int slot = 0; slot < table.size(); slot++) {
                if (table.at(slot).port == port) {
                    table.at(slot).set(fault, present, nowUs);
                }
            }
        }
    }
}
