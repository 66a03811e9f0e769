package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.Radar;
import whokeyed.sim.sensor.Sensor;
import whokeyed.sim.world.FleetPlan;

/**
 * The {@code [radar_2]} table: a radar like the first, whose target numbers collide with the first's.
 *
 * @param targets how many of the vessels on radar it sees; with 0 there is no second radar
 * @param alone how many of those the first radar does not see
 */
record SecondRadar(int targets, int alone, KnownBy knownBy) {
    /** Its line's name if it has its own, and its {@code s:} in a tag block. */
    static final String NAME = "radar_2";

    /** Two antennas do not turn in step. */
    private static final double SLOWER = 1.1;

    /** What tells its sentences from the first radar's. */
    enum KnownBy {
        PORT,
        TAG,
        TALKER
    }

    static SecondRadar read(Section table, FleetPlan.Census census) {
        int targets = table.whole("targets", 0, 0, census.onRadar());
        // The first radar keeps a target, or it would never be heard.
        int alone = table.whole("alone", 0, 0, Math.max(0, Math.min(targets, census.onRadar() - 1)));
        KnownBy knownBy = table.text("known_by").isEmpty()
                ? KnownBy.PORT
                : KnownBy.values()[table.choice("known_by", List.of("port", "tag", "talker"))];
        return new SecondRadar(targets, alone, knownBy);
    }

    boolean hasOwnLine() {
        return targets > 0 && knownBy == KnownBy.PORT;
    }

    /** All that is said on the first radar's line. */
    Sensor beside(Radar first) {
        if (targets == 0 || hasOwnLine()) {
            return first;
        }
        return (world, noise) -> {
            List<Message> messages = new ArrayList<>(first.observe(world, noise));
            messages.addAll(after(first).observe(world, noise));
            return messages;
        };
    }

    /** It starts a scan and a half after the first, so that it is the second to be heard. */
    Sensor after(Radar first) {
        Radar second = new Radar(
                first.clock(),
                first.periodS() * SLOWER,
                first.sigmaDeg(),
                first.correlationS(),
                first.rangeSigmaM(),
                first.relative(),
                2,
                knownBy == KnownBy.TALKER ? "II" : first.talker());
        double fromS = first.clock().offsetS() + 1.5 * first.periodS();
        return (world, noise) -> second.observe(world, noise).stream()
                .filter(message -> message.readyS() >= fromS)
                .map(message -> knownBy == KnownBy.TAG ? message.from(NAME) : message)
                .toList();
    }
}
