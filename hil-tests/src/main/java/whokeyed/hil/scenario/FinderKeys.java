package whokeyed.hil.scenario;

import org.jspecify.annotations.Nullable;
import whokeyed.sim.sensor.BearingError;
import whokeyed.sim.sensor.CallError;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.FinderBias;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.ShipMotion;

/**
 * The keys of a scenario file that describe a finder, each with its default and bounds.
 *
 * @param mostHz the highest rate of bearings
 */
record FinderKeys(Section ship, double durationS, double mostHz) {
    private static final double FARTHEST_M = 90_000;

    /** That of {@code [df]}. */
    SimulatedFinder sole(Section df) {
        return finder("", SimulatedFinder.COMMON_LINE, SensorKeys.baud(df, 9600), df, null);
    }

    /** That of a {@code [finder.NAME]} table. */
    SimulatedFinder named(String name, Section table, int commonBaud, SeaChart chart) {
        Position place = new Position(
                table.number("east_m", 0, -FARTHEST_M, FARTHEST_M),
                table.number("north_m", 0, -FARTHEST_M, FARTHEST_M));
        boolean placed = table.keys().contains("east_m") || table.keys().contains("north_m");
        ShipMotion mast = placed ? new ShipMotion(place, chart.northDeg(place), 0, 0) : null;
        return table.chooses("known_by", "port", "tag")
                ? finder(name, SimulatedFinder.COMMON_LINE, commonBaud, table, mast)
                : finder(
                        name,
                        SimulatedFinder.COMMON_LINE + "_" + name,
                        SensorKeys.baud(table, commonBaud),
                        table,
                        mast);
    }

    private SimulatedFinder finder(String name, String line, int baud, Section df, @Nullable ShipMotion mast) {
        boolean relative = df.chooses("reference", "true", "relative");
        Antenna antenna = new Antenna(df.number("forward_m", 0, -1000, 1000), df.number("starboard_m", 0, -1000, 1000));
        boolean offset = !antenna.equals(Antenna.AT_RADAR);
        if (mast != null && (relative || offset)) {
            throw df.refuse(
                    relative ? "reference" : "forward_m",
                    "is for a finder on own ship; one with its own place needs \"true\" and no antenna offset");
        }
        if ((!name.isEmpty() || SensorKeys.fitted(df)) && !SensorKeys.fitted(ship)) {
            if (offset || mast != null) {
                throw ship.refuse(
                        "fitted",
                        "is false, but "
                                + (offset
                                        ? "an offset DF antenna needs a heading"
                                        : "a finder with its own place needs own position")
                                + "; fit it");
            }
            if (relative) {
                throw df.refuse("reference", "is relative, which needs a heading; fit own_ship");
            }
        }
        DirectionFinder sensor = new DirectionFinder(
                SensorKeys.clock(df),
                df.number("rate_hz", 5, 0.1, mostHz),
                bias(df),
                perCall(df),
                perBearing(df),
                relative || mast != null,
                antenna);
        return new SimulatedFinder(
                name, line, baud, sensor, mast, Impairments.read(df), df.chooses("model", "given", "learned"));
    }

    private FinderBias bias(Section df) {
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

    private static CallError perCall(Section df) {
        return new CallError(
                df.number("site_sigma_deg", 1, 0, 45),
                df.number("site_correlation_s", 0, 0, 86_400),
                df.number("wide_call_share", 0, 0, 1),
                df.number("reversed_call_share", 0, 0, 1));
    }

    private static BearingError perBearing(Section df) {
        return new BearingError(
                df.number("sigma_deg", 3, 0.01, 45),
                df.number("correlation_s", 0, 0, 3600),
                df.number("outlier_share", 0, 0, 1),
                df.number("reversed_share", 0, 0, 1),
                df.number("step_deg", 0, 0, 90),
                df.whole("hold", 1, 1, 1000));
    }
}
