package whokeyed.runtime.tracks;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.SelectiveCall;
import whokeyed.runtime.output.DscEvent;
import whokeyed.runtime.output.Identity;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Reporter;

/**
 * What digital selective calls say of the vessels.
 *
 * <p>A call is mostly followed by speech. Its sender is ten times as likely as any other vessel to be the next caller,
 * and that falls evenly to even odds in five minutes. A distress alert stands for half an hour, or until it is cancelled,
 * and for so long its position is a candidate.
 */
public final class SelectiveCalls {
    /** The most alerts that a snapshot shows. */
    public static final int MOST_ALERTS = 16;

    private static final long LIKELIER_US = 300_000_000;
    private static final long MOST_WEIGHT = 10;
    private static final long ALERT_US = 1_800_000_000;

    /** A transponder reports at least every three minutes. Its position is the better one until it is overdue. */
    private static final long AIS_OVERDUE_US = 200_000_000;

    /** Square metres: of a position to a whole minute of arc, and of a refined one. */
    private static final long COARSE = Q32.of(1852.0 * 1852 / 12);

    private static final long FINE = Q32.of(30 * 30);

    private static final class Alert {
        private final DscEvent event = new DscEvent();
        private int casualty;
        private long untilUs = Target.NEVER;
    }

    private final TrackTable tracks;
    private final Reporter reporter;
    private final DscEvent event = new DscEvent();
    private final Name nameless = new Name();
    private final Alert[] alerts = new Alert[MOST_ALERTS];

    public SelectiveCalls(TrackTable tracks, Reporter reporter) {
        this.tracks = tracks;
        this.reporter = reporter;
        Arrays.setAll(alerts, index -> new Alert());
    }

    static long priorWeight(Target target, long timeUs) {
        long leftUs = LIKELIER_US - Math.max(0, timeUs - target.calledUs);
        return leftUs <= 0 ? Q32.ONE : Q32.ONE + (MOST_WEIGHT - 1) * (leftUs * Q32.ONE / LIKELIER_US);
    }

    public void take(SelectiveCall call, long nowUs) {
        Target sender = tracks.byMmsi(call.sender, call.isAlert() && call.casualty == call.sender);
        if (sender != null) {
            sender.calledUs = nowUs;
            sender.heardUs = Math.max(sender.heardUs, sender.endUs > nowUs ? Target.NEVER : nowUs);
        }
        int mmsi = call.category == SelectiveCall.Category.DISTRESS ? call.casualty : call.sender;
        Target vessel = mmsi == call.sender ? sender : mmsi == 0 ? null : tracks.byMmsi(mmsi, call.isAlert());
        event.set(call);
        event.alert = call.isAlert() && !call.refined;
        event.cancels = call.acknowledgement && call.casualty == call.sender;
        if (vessel != null && event.cancels) {
            vessel.distressUntilUs = Target.NEVER;
            long lifeUs = vessel.geographic.variance > 0 ? 0 : TrackTable.AIS_LIFE_US;
            vessel.endUs = Math.min(vessel.endUs, Math.max(nowUs, vessel.geographic.timeUs + lifeUs));
        } else if (vessel != null && call.isAlert()) {
            placeCasualty(vessel, call, nowUs);
        }
        identify(vessel, mmsi, nowUs, event);
        reporter.selectiveCall(event, nowUs);
        if (call.isAlert() || event.cancels) {
            // Where the casualty is unknown, the station that relays the alert tells it from others.
            int key = mmsi == 0 ? -call.sender : mmsi;
            Alert alert = alertOf(key);
            alert.casualty = key;
            alert.untilUs = event.cancels ? Target.NEVER : nowUs + ALERT_US;
            alert.event.set(call);
            alert.event.date(event);
            identify(vessel, mmsi, nowUs, alert.event);
        }
    }

    /** Adds the alerts that stand to a snapshot's list. */
    public void writeAlerts(Json json, long timeUs) {
        for (Alert alert : alerts) {
            if (alert.untilUs > timeUs) {
                json.item().add('{');
                alert.event.write(json);
                json.close('}');
            }
        }
    }

    private void placeCasualty(Target vessel, SelectiveCall call, long nowUs) {
        vessel.distressUntilUs = nowUs + ALERT_US;
        vessel.range = 0;
        boolean tracked = vessel.endUs > nowUs;
        boolean onAis = tracked && vessel.geographic.variance == 0 && nowUs - vessel.geographic.timeUs < AIS_OVERDUE_US;
        if (call.lat != Reports.ABSENT && !onAis) {
            vessel.geographic.set(nowUs, call.lat, call.lon, call.refined ? FINE : COARSE);
            vessel.heardUs = nowUs;
            tracks.place(vessel);
        } else if (tracked) {
            vessel.endUs = vessel.distressUntilUs;
        }
    }

    private void identify(@Nullable Target vessel, int mmsi, long nowUs, DscEvent result) {
        if (vessel == null) {
            result.vessel.clear();
            if (mmsi != 0) {
                result.vessel.add(Identity.AIS, mmsi, nameless);
            }
        } else {
            vessel.identify(nowUs, result.vessel);
        }
    }

    /** A casualty's own entry, or else the oldest. */
    private Alert alertOf(int casualty) {
        Alert oldest = alerts[0];
        for (Alert alert : alerts) {
            if (alert.casualty == casualty) {
                return alert;
            }
            oldest = alert.untilUs < oldest.untilUs ? alert : oldest;
        }
        return oldest;
    }
}
