package whokeyed.dsp.association;

import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.finder.Deviation;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Where a call's bearings lie at present. The first centre is the newest bearing that has any trust, which may have
 * gained it only from later ones. It is renewed by a trusted bearing that is four sigmas from it or two seconds later.
 */
final class Centre {
    private static final int MOVED_SIGMAS_SQUARED = 16;

    /** No round number, so that no finder's period can fall just on it. */
    private static final long LIFE_US = 1 << 21;

    private final Q32 q;
    private final BearingWindow window;
    private final Calibration calibration;
    private final Deviation applied;
    private int bearing;

    boolean known;
    long timeUs;

    /** The variance that all bearings near it share: the site error, and the doubt about the deviation. */
    long sharedVariance;

    /** That, and its own. */
    long variance;

    Centre(Q32 q, BearingWindow window, Calibration calibration, Deviation applied) {
        this.q = q;
        this.window = window;
        this.calibration = calibration;
        this.applied = applied;
    }

    /** Meets the window's newest bearing, which came on this heading, and returns whether that has renewed it. */
    boolean meetNewest(int heading) {
        int index = window.size() - 1;
        while (!known && index > 0 && window.trust(index) == 0) {
            index--;
        }
        if (window.trust(index) == 0 || holdsFor(index)) {
            return false;
        }
        known = true;
        timeUs = window.timeUs(index);
        bearing = window.bearing(index);
        sharedVariance = calibration.siteVariance() + calibration.variance(applied, bearing - heading);
        variance = window.variance(index) + sharedVariance;
        return true;
    }

    long squareTo(int other) {
        return q.square(Angles.degreesQ32(other - bearing));
    }

    private boolean holdsFor(int index) {
        return known
                && window.timeUs(index) - timeUs <= LIFE_US
                && squareTo(window.bearing(index)) / MOVED_SIGMAS_SQUARED <= window.variance(index);
    }
}
