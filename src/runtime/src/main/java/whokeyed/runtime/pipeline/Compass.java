package whokeyed.runtime.pipeline;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.tracking.OwnShip;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Makes relative and magnetic angles true, or says what is lacking for that. */
final class Compass {
    private final OwnShip ownShip;
    private final Reporter reporter;
    private final boolean hasFixedHeading;
    private final int fixedHeading;
    private boolean hasVariation;
    private int variation;

    Compass(Settings settings, OwnShip ownShip, Reporter reporter) {
        this.ownShip = ownShip;
        this.reporter = reporter;
        hasFixedHeading = settings.has(Setting.HEADING);
        fixedHeading = Angles.ofDegrees(settings.get(Setting.HEADING));
        hasVariation = settings.has(Setting.VARIATION);
        variation = Angles.ofDegrees(settings.get(Setting.VARIATION));
    }

    void variation(long degrees) {
        hasVariation = true;
        variation = Angles.ofDegreesQ32(degrees);
    }

    /** Whether an angle from this north can be made true now. If not, the user is told. */
    boolean knows(North north, long nowUs) {
        if (north == North.RELATIVE && !hasFixedHeading && !ownShip.knowsHeading(nowUs)) {
            reporter.notice(Notice.NO_HEADING);
            return false;
        }
        if (north == North.MAGNETIC && !hasVariation) {
            reporter.notice(Notice.NO_VARIATION);
            return false;
        }
        return true;
    }

    /** The true binary angle of Q32 degrees. */
    int toTrue(long degrees, North north, long nowUs) {
        int angle = Angles.ofDegreesQ32(degrees);
        if (north == North.RELATIVE) {
            return angle + (hasFixedHeading ? fixedHeading : ownShip.headingAt(nowUs));
        }
        return north == North.MAGNETIC ? angle + variation : angle;
    }
}
