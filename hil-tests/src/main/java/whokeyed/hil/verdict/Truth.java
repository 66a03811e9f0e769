package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;

/** Who really made a call. */
public final class Truth {
    /** A bearing is timed when its line has carried it, which at 4800 baud takes 50 ms. */
    private static final double LATEST_BEARING_S = 0.1;

    private Truth() {}

    /**
     * The transmission on its frequency that the call shares the most time with. A call of one bearing has no length, but
     * has one too.
     */
    public static Optional<Transmission> behind(Attribution call, Scenario scenario) {
        return scenario.channels().stream()
                .filter(channel -> channel.frequencyHz() == call.frequencyHz())
                .flatMap(channel -> channel.world().transmissions().stream())
                .filter(keyed -> call.overlapS(keyed.startS(), keyed.endS()) > -LATEST_BEARING_S)
                .max(Comparator.comparingDouble(keyed -> call.overlapS(keyed.startS(), keyed.endS())));
    }

    /** The right answer: the caller's AIS identity or its address, else its track on the lowest-numbered radar, else none. */
    public static String answer(Transmission keyed) {
        return names(keyed.caller()).get(0);
    }

    /** The same, but by the name that the call gives if that is also the caller's. */
    public static String answer(Transmission keyed, Attribution call) {
        return names(keyed.caller()).contains(call.target()) ? call.target() : answer(keyed);
    }

    /** Every answer that is right for a vessel. */
    public static List<String> names(Vessel vessel) {
        List<String> names = new ArrayList<>();
        if (vessel.onAis()) {
            names.add("ais:" + vessel.mmsi());
        }
        if (vessel.isAircraft()) {
            names.add(aircraft(vessel.address()));
        }
        for (int radar = 1; radar <= 2; radar++) {
            if (vessel.numberOn(radar) > 0) {
                names.add(radarTarget(radar, vessel.numberOn(radar)));
            }
        }
        return names.isEmpty() ? List.of(Attribution.NONE) : names;
    }

    static String aircraft(int address) {
        return String.format(Locale.ROOT, "icao:%06X", address);
    }

    static String radarTarget(int radar, int number) {
        return (radar == 1 ? "radar:" : "radar" + radar + ":") + number;
    }
}
