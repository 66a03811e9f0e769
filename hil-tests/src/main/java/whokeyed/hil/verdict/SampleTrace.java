package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import whokeyed.hil.observation.Observations;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/**
 * A value for each level sample, in the order of sending, NaN until it is given. Each channel's blocks come in order,
 * by a wrapping counter.
 */
final class SampleTrace {
    private static final int COUNTER_SPAN = 1 << 16;

    private final Map<Integer, Channel> channels = new HashMap<>();
    private final char[] counters;
    private final double[] values;

    /** An empty trace, with a place for each sample that was sent whole. Their counters may skip or restart. */
    SampleTrace(Observations seen) {
        List<SensorReading.Levels> sent = seen.sent().stream()
                .map(Delivery::message)
                .filter(message -> message.reading() instanceof SensorReading.Levels)
                .map(message -> (SensorReading.Levels) message.reading())
                .toList();
        counters = new char
                [sent.stream().mapToInt(levels -> levels.samples().length).sum()];
        Map<Integer, IntStream.Builder> places = new HashMap<>();
        int place = 0;
        for (SensorReading.Levels levels : sent) {
            IntStream.Builder own = places.computeIfAbsent(levels.channel(), channel -> IntStream.builder());
            for (int i = 0; i < levels.samples().length; i++) {
                counters[place] = (char) (levels.counter() + i);
                own.add(place++);
            }
        }
        places.forEach(
                (channel, own) -> channels.put(channel, new Channel(own.build().toArray())));
        values = new double[counters.length];
        Arrays.fill(values, Double.NaN);
    }

    static SampleTrace of(Observations seen, List<Observations.Posteriors> blocks) {
        SampleTrace trace = new SampleTrace(seen);
        blocks.forEach(block -> trace.put(block.channel(), block.counter(), block.probabilities()));
        return trace;
    }

    /** Returns the place of the block's first value, or -1 if no such samples were sent. */
    int put(int channel, int counter, double[] block) {
        Channel known = channels.get(channel);
        return known == null ? -1 : known.put(counter, block);
    }

    /** Forgets this many of each channel. */
    void forgetFirst(int samples) {
        for (Channel channel : channels.values()) {
            Arrays.stream(channel.places).limit(samples).forEach(place -> values[place] = Double.NaN);
        }
    }

    double at(int sample) {
        return values[sample];
    }

    int length() {
        return values.length;
    }

    /** How many samples have no value, here or in the other trace. */
    int lackingHereOrIn(SampleTrace other) {
        return (int) IntStream.range(0, values.length)
                .filter(i -> Double.isNaN(values[i] + other.values[i]))
                .count();
    }

    /** Where one channel's samples are in the trace, and how far it has been filled. */
    private final class Channel {
        private final int[] places;
        private int next;

        Channel(int[] places) {
            this.places = places;
        }

        int put(int counter, double[] block) {
            int end = Math.min(places.length, next + COUNTER_SPAN / 2);
            int at = next;
            while (at < end && counters[places[at]] != counter) {
                at++;
            }
            if (at < end && at + block.length <= places.length) {
                for (int i = 0; i < block.length; i++) {
                    values[places[at + i]] = block[i];
                }
                next = at + block.length;
                return block.length == 0 ? -1 : places[at];
            }
            return -1;
        }
    }
}
