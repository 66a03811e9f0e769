package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.MarineChannels;
import whokeyed.runtime.settings.Setting;
import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.RadioTraffic;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/**
 * One frequency, on which one vessel calls at a time.
 *
 * @param frequencyHz 0 in a scenario that names no channel
 * @param world the world with this channel's calls alone
 */
public record SimulatedChannel(long frequencyHz, World world) {
    /** Keeps the channels' calls apart even if every length and gap is fixed. */
    private static final double LEAST_STAGGER_S = 0.01;

    /** Reads {@code calls.channels}, in the notation of the processor's {@code follow}. */
    static List<Long> frequencies(Section calls) {
        List<Object> given = calls.list("channels");
        List<Long> frequencies;
        try {
            frequencies = given.isEmpty() ? List.of(0L) : Setting.FOLLOW.check(given, "channels");
        } catch (BadInputException e) {
            throw calls.refuse("channels", "must be up to 32 marine channels such as 16, or frequencies such as 121.5");
        }
        if (frequencies.stream()
                .anyMatch(one -> frequencies.stream()
                                .filter(other -> MarineChannels.same(one, other))
                                .count()
                        > 1)) {
            throw calls.refuse("channels", "names a channel twice");
        }
        return frequencies;
    }

    /** The first channel has the calls of {@code first}. Each other gets its own, from the same vessels. */
    static List<SimulatedChannel> generate(
            List<Long> frequencies, World first, FleetPlan fleet, RadioTraffic traffic, Random random) {
        List<SimulatedChannel> channels = new ArrayList<>(List.of(new SimulatedChannel(frequencies.get(0), first)));
        for (int i = 1; i < frequencies.size(); i++) {
            double firstS = traffic.firstS() + (traffic.gapS().mean() + LEAST_STAGGER_S) * i / frequencies.size();
            RadioTraffic later = new RadioTraffic(
                    firstS, traffic.lengthS(), traffic.gapS(), traffic.memoryless(), traffic.callers());
            List<Transmission> calls =
                    World.generate(first.durationS(), first.ownShip(), fleet, later, random).transmissions().stream()
                            .map(call -> new Transmission(
                                    first.vessels().get(call.caller().number() - 1), call.startS(), call.endS()))
                            .toList();
            channels.add(new SimulatedChannel(frequencies.get(i), withCalls(first, calls)));
        }
        return channels;
    }

    /** The world with every channel's calls, by their start. They overlap, so do not ask it who is talking. */
    static World merged(List<SimulatedChannel> channels) {
        return withCalls(
                channels.get(0).world,
                channels.stream()
                        .flatMap(channel -> channel.world.transmissions().stream())
                        .sorted(Comparator.comparingDouble(Transmission::startS))
                        .toList());
    }

    static World withCalls(World world, List<Transmission> calls) {
        return new World(world.durationS(), world.ownShip(), world.vessels(), calls);
    }
}
