package whokeyed.hil.scenario;

import whokeyed.sim.sensor.BearingError;
import whokeyed.sim.sensor.CallError;
import whokeyed.sim.sensor.FinderBias;

/** The keys of a scenario file that say how its finder errs, each with its default and bounds. */
final class FinderKeys {
    private FinderKeys() {}

    static FinderBias bias(Section df, double durationS) {
        double[] deviationDeg = df.numbers("deviation_deg", 4, -20, 20);
        return new FinderBias(
                df.number("offset_deg", 0, -180, 180),
                deviationDeg[0],
                deviationDeg[1],
                deviationDeg[2],
                deviationDeg[3],
                df.number("knock_deg", 0, -180, 180),
                df.number("knock_at_s", durationS / 2, 0, durationS));
    }

    static CallError perCall(Section df) {
        return new CallError(
                df.number("site_sigma_deg", 1, 0, 45),
                df.number("site_correlation_s", 0, 0, 86_400),
                df.number("wide_call_share", 0, 0, 1),
                df.number("reversed_call_share", 0, 0, 1));
    }

    static BearingError perBearing(Section df) {
        return new BearingError(
                df.number("sigma_deg", 3, 0.01, 45),
                df.number("correlation_s", 0, 0, 3600),
                df.number("outlier_share", 0, 0, 1),
                df.number("reversed_share", 0, 0, 1),
                df.number("step_deg", 0, 0, 90),
                df.whole("hold", 1, 1, 1000));
    }
}
