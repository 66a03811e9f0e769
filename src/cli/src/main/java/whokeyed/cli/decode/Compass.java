package whokeyed.cli.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Makes angles true, by the latest heading and variation. */
final class Compass {
    /** Q32 degrees, and what they are measured from. */
    record Angle(long degrees, North north) {}

    /** A gyro is preferred until this many magnetic headings have come without a word from it. */
    private static final int GYRO_PREFERENCE = 50;

    private final boolean fixed;
    private long heading;
    private long variation;
    private long sinceGyro = GYRO_PREFERENCE;

    Compass(Settings settings) {
        fixed = settings.has(Setting.HEADING);
        heading = fixed ? Q32.of(settings.get(Setting.HEADING)) : ABSENT;
        variation = settings.has(Setting.VARIATION) ? Q32.of(settings.get(Setting.VARIATION)) : ABSENT;
    }

    void variation(long degrees) {
        variation = degrees;
    }

    void heading(long degrees, North north) {
        sinceGyro = north == North.TRUE ? 0 : sinceGyro + 1;
        Angle angle = resolve(degrees, north);
        if (!fixed && angle.north() == North.TRUE && (sinceGyro == 0 || sinceGyro > GYRO_PREFERENCE)) {
            heading = angle.degrees();
        }
    }

    /** The angle from true north if that is known, and otherwise as it was given. */
    Angle resolve(long degrees, North north) {
        long zero = north == North.RELATIVE ? heading : north == North.MAGNETIC ? variation : 0;
        return zero == ABSENT ? new Angle(degrees, north) : new Angle(degrees + zero, North.TRUE);
    }
}
