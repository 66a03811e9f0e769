package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.Sensor;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.wire.FrameEncoder;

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

    /** What is said on one of the lines, counted from 0. */
    Sensor line(int line) {
        return (world, noise) -> {
            List<Message> messages = new ArrayList<>();
            for (int channel = line; channel < channels; channel += lines) {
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
