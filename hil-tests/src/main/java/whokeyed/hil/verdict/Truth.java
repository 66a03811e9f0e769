package whokeyed.hil.verdict;

import java.util.Comparator;
import java.util.Optional;
import whokeyed.hil.bench.Attribution;
import whokeyed.sim.world.Transmission;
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

    /** The right answer: the caller's radar track, or none if it has none. */
    public static String answer(Transmission keyed) {
        return keyed.caller().onRadar() ? "radar:" + keyed.caller().number() : Attribution.NONE;
    }
}
