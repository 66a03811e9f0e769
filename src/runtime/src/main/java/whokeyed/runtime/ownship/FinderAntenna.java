package whokeyed.runtime.ownship;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.output.Lack;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Where a direction finder is and which way it points, in the frame of the tracks: at the station, or at its own place. */
public final class FinderAntenna {
    /** A finder that gives a position within so many Q32 metres of own ship's is on board. */
    private static final long ABOARD = 400 * Q32.ONE;

    private final Q32 q;
    private final Navigator navigator;
    private final Reporter reporter;
    private final boolean fixed;
    private final boolean hasOwnHeading;
    private final int ownHeading;
    private final long armLength;
    private final int armBearing;
    private final Vector arm = new Vector();
    private final Vector fromShip = new Vector();
    private final Vector position = new Vector();

    private boolean placed;
    private int lat;
    private int lon;
    private boolean near = true;
    private int convergence;

    /** What the position was found for. It is kept, since every track is sighted at the same time. */
    private long positionUs;

    private long revision = -1;

    /**
     * An antenna as a finder's settings describe it.
     *
     * @param fixed whether their position is the finder's own, and not the station's
     */
    public FinderAntenna(Settings own, boolean fixed, Navigator navigator, Q32 q, Reporter reporter) {
        this.q = q;
        this.navigator = navigator;
        this.reporter = reporter;
        this.fixed = fixed;
        hasOwnHeading = own.has(Setting.HEADING);
        ownHeading = Angles.ofDegrees(own.given(Setting.HEADING).orElse(0.0));
        arm.set(
                Q32.of(own.directionFinder().starboardM()),
                Q32.of(own.directionFinder().forwardM()));
        armLength = arm.length();
        armBearing = arm.bearing();
        if (fixed) {
            placeAt(Q32.of(own.get(Setting.LAT)), Q32.of(own.get(Setting.LON)));
        }
    }

    /** Puts it at a place of its own, in Q32 degrees. */
    public void placeAt(long newLat, long newLon) {
        placed = true;
        lat = Angles.ofDegreesQ32(newLat);
        lon = Angles.ofDegreesQ32(newLon);
        revision = -1;
    }

    /** Whether it has a place of its own. */
    public boolean isPlaced() {
        return placed;
    }

    /** Whether a bearing from this north rests on own ship's compass. */
    public boolean needsCompass(North north) {
        return north == North.RELATIVE && !hasOwnHeading;
    }

    /**
     * Whether a configured heading or a compass takes the place of the heading that the finder sends, in Q32 degrees. If
     * not, and that looks unset, the user is told.
     */
    public boolean overrules(long sentHeading, long nowUs) {
        boolean knowsBetter = hasOwnHeading || (!fixed && navigator.hasCompass() && isAboard(nowUs));
        if (!knowsBetter && sentHeading == 0) {
            reporter.notice(Notice.UNSET_HEADING);
            if (placed) {
                reporter.notice(Notice.NO_FINDER_HEADING);
            } else {
                reporter.lacks.tell(Lack.HEADING);
            }
        }
        return knowsBetter;
    }

    /** Whether a bearing from this north can be drawn. If not, the user is told why. */
    public boolean canDraw(North north, long nowUs) {
        at(nowUs);
        if (!near) {
            return lacks(Notice.FINDER_TOO_FAR);
        }
        if (placed ? !navigator.ship.hasFix() : navigator.isProvisional()) {
            return lacks(Notice.FINDER_UNPLACED);
        }
        if (armLength > 0 && !knowsHeading(nowUs)) {
            reporter.notice(Notice.NO_HEADING_FOR_ANTENNA);
        }
        if (north == North.RELATIVE && (fixed || hasOwnHeading)) {
            return hasOwnHeading || lacks(Notice.NO_FINDER_HEADING);
        }
        return navigator.knows(north);
    }

    /** A bearing of Q32 degrees as a binary angle in the frame. */
    public int draw(long degrees, North north, long nowUs) {
        return north == North.RELATIVE
                ? Angles.ofDegreesQ32(degrees) + heading(nowUs)
                : navigator.toTrue(degrees, north, nowUs) - convergence;
    }

    /** An angle in the frame as a true bearing at the antenna. */
    public int toTrue(int angle) {
        return angle + convergence;
    }

    /** The direction in which it points, in the frame. */
    public int heading(long whenUs) {
        return (fixed || hasOwnHeading ? ownHeading : navigator.heading(whenUs)) - convergence;
    }

    /** Its position in the frame, which is valid until the next call. */
    public Vector at(long whenUs) {
        if (whenUs != positionUs || revision != navigator.revision) {
            locate(whenUs);
        }
        return position;
    }

    /** Finds it in Q32 degrees east and north, or returns false when that is not known. */
    public boolean degreesAt(long whenUs, Vector result) {
        result.set(at(whenUs));
        navigator.ship.toDegrees(result);
        return navigator.ship.hasFix() && near && (placed || !navigator.isProvisional());
    }

    private void locate(long whenUs) {
        if (!placed) {
            navigator.ship.positionAt(whenUs, position);
        } else if (revision != navigator.revision || armLength > 0) {
            near = navigator.ship.toFrame(lat, lon, position);
            convergence = navigator.ship.convergence(lat, lon);
        }
        positionUs = whenUs;
        revision = navigator.revision;
        if (armLength > 0 && knowsHeading(whenUs)) {
            arm.setPolar(armLength, heading(whenUs) + armBearing);
            position.add(q, arm, Q32.ONE);
        }
    }

    private boolean isAboard(long nowUs) {
        if (!placed) {
            return true;
        }
        navigator.ship.positionAt(nowUs, fromShip);
        fromShip.subtract(at(nowUs));
        return near && fromShip.length() < ABOARD;
    }

    private boolean knowsHeading(long whenUs) {
        return hasOwnHeading || (!fixed && navigator.knowsHeading(whenUs));
    }

    private boolean lacks(Notice notice) {
        reporter.notice(notice);
        return false;
    }
}
