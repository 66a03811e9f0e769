package whokeyed.runtime.output;

import java.util.List;
import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.decode.Name;

/** What is known of a finder's errors: one reusable object. Angles are Q32 degrees. */
public final class FinderEvent {
    /** The deviation is given every ten degrees. */
    static final int DIRECTIONS = 36;

    final Name name;

    /** Whether the station has others, from which its name must tell it. */
    public boolean oneOfSeveral;
    /** The keys of the settings that were given, and so are not learned. */
    final String[] given;

    long calls;
    boolean settled;
    long offset;
    long offsetSigma;
    long siteSigma;
    long sigma;
    long independentShare;
    /** 0 unless it reports in steps. */
    long step;

    long untracked;
    long radarSigma;
    final long[] deviation = new long[DIRECTIONS];
    final long[] deviationSigma = new long[DIRECTIONS];

    public FinderEvent(Name name, List<String> given) {
        this.name = name;
        this.given = given.toArray(new String[0]);
    }

    /** Fills it in from the models as they stand. */
    public void describe(FinderModel finder, RadarNoise radar) {
        Calibration calibration = finder.calibration();
        calls = finder.calls();
        settled = calibration.isSettled();
        offset = calibration.estimate().offset();
        offsetSigma = Elementary.sqrt(calibration.offsetVariance());
        siteSigma = Elementary.sqrt(calibration.siteVariance());
        sigma = Elementary.sqrt(finder.noise().variance());
        independentShare = finder.noise().independence();
        step = finder.noise().step();
        untracked = calibration.untracked();
        radarSigma = Elementary.sqrt(radar.variance());
        for (int i = 0; i < DIRECTIONS; i++) {
            int direction = (int) (((long) i << 32) / DIRECTIONS);
            deviation[i] = calibration.estimate().harmonics(direction);
            deviationSigma[i] = Elementary.sqrt(calibration.variance(calibration.estimate(), direction));
        }
    }
}
