package whokeyed.sim.sensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import whokeyed.sim.wire.FrameEncoder;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.World;

/** A receiver's signal strength in whole counts: high while anyone transmits, with Gaussian noise. */
public record LevelSensor(
        SensorClock clock, double rateHz, int samplesPerMessage, Format format, Drift low, Drift high, double sigma)
        implements Sensor {
    /** How samples go on the wire. */
    public enum Format {
        TEXT,
        BINARY;

        /** That of a level message. */
        public static Format of(Message message) {
            return message.bytes()[0] == '$' ? TEXT : BINARY;
        }

        /** The message for samples of which the first is the stream's {@code index}th. */
        public Message message(double readyS, int channel, long index, int[] samples) {
            int counter = (int) (index & 0xFFFF);
            byte[] bytes = this == BINARY
                    ? FrameEncoder.levels(channel, counter, samples)
                    : NmeaFraming.sentence(Arrays.stream(samples)
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(",", "PWKYL," + channel + "," + counter + ",", "")));
            return new Message(readyS, bytes, new SensorReading.Levels(channel, counter, samples));
        }
    }

    /** The world's time of each sample. */
    public double[] sampleTimesS(World world) {
        return clock.ticks(rateHz, world);
    }

    @Override
    public List<Message> observe(World world, Random noise) {
        return observe(world, noise, 0);
    }

    /** The same on any channel. All hear the same radio, each through its own noise. */
    public List<Message> observe(World world, Random noise, int channel) {
        double[] timesS = sampleTimesS(world);
        List<Message> messages = new ArrayList<>();
        for (int first = 0; first + samplesPerMessage <= timesS.length; first += samplesPerMessage) {
            int[] samples = new int[samplesPerMessage];
            for (int i = 0; i < samples.length; i++) {
                double timeS = timesS[first + i];
                double level = (world.transmissionAt(timeS).isPresent() ? high : low).at(timeS, world);
                samples[i] = Math.toIntExact(Math.round(level + sigma * noise.nextGaussian()));
            }
            messages.add(format.message(timesS[first + samplesPerMessage - 1], channel, first, samples));
        }
        return messages;
    }
}
