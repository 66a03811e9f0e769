package whokeyed.runtime.ownship;

import static whokeyed.runtime.decode.Reports.ABSENT;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.OwnShip;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.output.Lack;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Where own ship is and which way it points, from the settings or else the best sensor. It says what is lacking. */
public final class Navigator {
    /** A fix that lies this many Q32 metres from where own ship was reckoned to be corrects the reckoning. */
    private static final long LEAST_CORRECTION = 50 * Q32.ONE;

    /** The variation often comes in a message of its own, far less often than the heading. */
    private static final long VARIATION_WAIT_US = 3_000_000;

    private final Reporter reporter;
    private final boolean hasFixedPosition;
    private final boolean hasFixedHeading;
    private final int fixedHeading;
    private final Preference motion = new Preference();
    private final Vector reckoned = new Vector();

    /** Whether the station is only taken to be where its first placed finder is. */
    private boolean provisional;

    private boolean hasVariation;
    private int variation;
    private boolean hasHeading;
    private long firstMagneticUs = Long.MAX_VALUE;

    /** Grows with any news of own position or heading. */
    long revision;

    public final OwnShip ship;
    public final Staleness staleness;

    /** By how much the latest fix has corrected own position. It is zero unless that was a jump. */
    public final Vector correction = new Vector();

    public Navigator(Settings settings, Q32 q, Reporter reporter) {

        this.reporter = reporter;
        ship = new OwnShip(q);
        staleness = new Staleness(q, ship);
        hasFixedPosition = settings.has(Setting.LAT);
        if (hasFixedPosition) {
            ship.fix(0, Angles.ofDegrees(settings.get(Setting.LAT)), Angles.ofDegrees(settings.get(Setting.LON)));
        }
        for (FinderTable table : settings.finders()) {
            if (!ship.hasFix() && table.given(Setting.LAT).isPresent()) {
                Settings own = settings.forFinder(table);
                ship.fix(0, Angles.ofDegrees(own.get(Setting.LAT)), Angles.ofDegrees(own.get(Setting.LON)));
                provisional = true;
            }
        }
        hasFixedHeading = settings.has(Setting.HEADING);
        fixedHeading = Angles.ofDegrees(settings.station().headingDeg().orElse(0.0));
        hasVariation = settings.has(Setting.VARIATION);
        variation = Angles.ofDegrees(settings.station().variationDeg().orElse(0.0));
    }

    public void position(Source receiver, long nowUs, long lat, long lon) {
        if (!hasFixedPosition && staleness.position.accepts(receiver, true, nowUs)) {
            fix(nowUs, lat, lon);
        }
    }

    public void finderPosition(long nowUs, long lat, long lon) {
        if (!hasFixedPosition && staleness.position.isVacant(nowUs)) {
            fix(nowUs, lat, lon);
        }
    }

    /** Of several receivers, speed and course are taken from the one whose position is, as long as it gives them. */
    public boolean takesMotionFrom(@Nullable Source receiver, long nowUs) {
        return receiver == null || motion.accepts(receiver, staleness.position.hasChosen(receiver), nowUs);
    }

    public void motion(long speed, long course) {
        if (!hasFixedPosition) {
            ship.motion(speed, Angles.ofDegreesQ32(course));
            staleness.speed = speed;
            revision++;
        }
    }

    /** Takes a report with a position from own transponder. */
    public void ownReport(Source transponder, long nowUs, TargetReport report) {
        if (!hasFixedPosition && staleness.position.accepts(transponder, false, nowUs)) {
            fix(nowUs, report.lat, report.lon);
            boolean moving = report.speed != ABSENT && report.course != ABSENT;
            motion(moving ? report.speed : 0, moving ? report.course : 0);
        }
    }

    public void heading(Source compass, long nowUs, long degrees, North north) {
        if (hasFixedHeading) {
            return;
        }
        if (north == North.MAGNETIC && !hasVariation) {
            reporter.lacks.excuse(Lack.HEADING, "the compass is magnetic, and needs --variation");
            firstMagneticUs = Math.min(firstMagneticUs, nowUs);
            if (staleness.heading.isVacant(nowUs) && nowUs - firstMagneticUs >= VARIATION_WAIT_US) {
                reporter.lacks.tell(Lack.VARIATION);
            }
        } else if (staleness.heading.accepts(compass, north == North.TRUE, nowUs)) {
            ship.heading(nowUs, toTrue(degrees, north, nowUs));
            hasHeading = true;
            revision++;
        }
    }

    /** Takes the true heading that own transponder passes on, in whole degrees. Any compass is preferred. */
    public void ownHeading(Source transponder, long nowUs, long degrees) {
        if (!hasFixedHeading && staleness.heading.accepts(transponder, Preference.RELAYED, nowUs)) {
            ship.heading(nowUs, Angles.ofDegreesQ32(degrees));
            hasHeading = true;
            revision++;
        }
    }

    public void variation(long degrees) {
        hasVariation = true;
        variation = Angles.ofDegreesQ32(degrees);
    }

    /** Whether an angle from this north can be made true, if only by a stale heading. If not, the user is told. */
    public boolean knows(North north) {
        if (north == North.RELATIVE && !hasFixedHeading && !hasHeading) {
            reporter.lacks.tell(Lack.HEADING);
            return false;
        }
        if (north == North.MAGNETIC && !hasVariation) {
            reporter.lacks.tell(Lack.VARIATION);
            return false;
        }
        return true;
    }

    /** The true binary angle of Q32 degrees. */
    public int toTrue(long degrees, North north, long nowUs) {
        int angle = Angles.ofDegreesQ32(degrees);
        return angle + (north == North.RELATIVE ? heading(nowUs) : north == North.MAGNETIC ? variation : 0);
    }

    /** Whether nothing has given own position, so that the frame is laid around a finder instead. */
    public boolean isProvisional() {
        return provisional;
    }

    /** Says so if something is measured from a station whose place is only assumed. */
    public void mindProvisional() {
        if (provisional) {
            reporter.notice(Notice.NO_STATION);
        }
    }

    private void fix(long nowUs, long lat, long lon) {
        ship.positionAt(nowUs, reckoned);
        revision++;
        provisional = false;
        ship.fix(nowUs, Angles.ofDegreesQ32(lat), Angles.ofDegreesQ32(lon));
        ship.positionAt(nowUs, correction);
        correction.subtract(reckoned);
        if (correction.length() < LEAST_CORRECTION) {
            correction.set(0, 0);
        }
    }

    /** Whether a compass has ever given a heading that could be made true. */
    boolean hasCompass() {
        return hasHeading;
    }

    public boolean knowsHeading(long nowUs) {
        return hasFixedHeading || ship.knowsHeading(nowUs);
    }

    public int heading(long whenUs) {
        return hasFixedHeading ? fixedHeading : ship.headingAt(whenUs);
    }
}
