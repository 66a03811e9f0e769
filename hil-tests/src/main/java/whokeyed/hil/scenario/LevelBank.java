package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.wire.FrameEncoder;
import whokeyed.sim.world.World;

/**
 * The level sensor's channels, dealt out among its lines.
 *
 * @param turn 0, or how many messages of levels alternate with as many echoes
 */
record LevelBank(LevelSensor sensor, int channels, int lines, int turn) {
    /** Few steps then hold both kinds of message, and yet a busy spell of the machine falls on both. */
    private static final int STEPS_PER_TURN = 20;

    static LevelBank read(Section level, LevelSensor sensor, int stepUs) {
        int channels = level.whole("channels", 1, 1, 64);
        double messagesPerStep = stepUs / 1e6 * sensor.rateHz() / sensor.samplesPerMessage();
        boolean inTurns = level.chooses("echoes", "random", "in_turns");
        if (inTurns && channels > 1) {
            throw level.refuse("echoes", "must be \"random\" with more than one channel");
        }
        return new LevelBank(
                sensor,
                channels,
                level.whole("lines", 1, 1, Math.min(channels, 16)),
                inTurns ? (int) Math.ceil(STEPS_PER_TURN * messagesPerStep) : 0);
    }

    /** Faults, the firmware and the checks of learning need one unbroken stream. */
    void requirePlain(Section level) {
        if (channels > 1 || turn > 0) {
            throw level.refuse(
                    channels > 1 ? "channels" : "echoes",
                    "does not go with faults, a learned model or the firmware; leave it out");
        }
    }

    /** Ties each level channel to the radio channel in the same place, if those have frequencies. */
    List<ProcessorTable> tables(List<Long> frequencies) {
        return IntStream.range(0, frequencies.get(0) == 0 ? 0 : Math.min(channels, frequencies.size()))
                .mapToObj(i -> new ProcessorTable("channel." + i, "", Map.of("frequency", (double) frequencies.get(i))))
                .toList();
    }

    /** What is said on one of the lines, counted from 0. Channels beyond the radio's hear those again, in turn. */
    BiFunction<List<SimulatedChannel>, Random, List<Message>> line(int line) {
        return (radio, noise) -> {
            List<Message> messages = new ArrayList<>();
            for (int channel = line; channel < channels; channel += lines) {
                World world = radio.get(channel % radio.size()).world();
                messages.addAll(sensor.observe(world, channel == 0 ? noise : new Random(noise.nextLong()), channel));
            }
            return turn == 0 ? messages : inTurns(messages);
        };
    }

    /**
     * An echo among level messages waits for the same step to end as they do, so a slow estimator would raise the floor
     * with the latency. One that takes a message's place has the same timing, and a step with no samples in it.
     */
    private List<Message> inTurns(List<Message> levels) {
        List<Message> messages = new ArrayList<>();
        for (int i = 0; i < levels.size(); i++) {
            Message level = levels.get(i);
            messages.add(
                    i / turn % 2 == 0
                            ? level
                            : new Message(level.readyS(), FrameEncoder.echo(i), new SensorReading.Echo(i)));
        }
        return messages;
    }
}
