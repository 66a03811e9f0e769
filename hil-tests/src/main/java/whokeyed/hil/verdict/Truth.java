package whokeyed.hil.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import whokeyed.hil.bench.Attribution;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/** Who really made a call. */
public final class Truth {
    private Truth() {}

    /** The transmission that the call shares the most time with. */
    public static Optional<Transmission> behind(Attribution call, World world) {
        return world.transmissions().stream()
                .filter(keyed -> call.overlapS(keyed.startS(), keyed.endS()) > 0)
                .max(Comparator.comparingDouble(keyed -> call.overlapS(keyed.startS(), keyed.endS())));
    }

    /** The right answer: the caller's AIS identity, else its radar track, else none. */
    public static String answer(Transmission keyed) {
        return names(keyed.caller()).get(0);
    }

    /** The same, but by the name that the call gives if that is also the caller's. */
    public static String answer(Transmission keyed, Attribution call) {
        return names(keyed.caller()).contains(call.target()) ? call.target() : answer(keyed);
    }

    /** Every answer that is right for a vessel. */
    static List<String> names(Vessel vessel) {
        String ais = "ais:" + vessel.mmsi();
        String radar = "radar:" + vessel.number();
        if (vessel.onAis()) {
            return vessel.onRadar() ? List.of(ais, radar) : List.of(ais);
        }
        return List.of(vessel.onRadar() ? radar : Attribution.NONE);
    }
}
