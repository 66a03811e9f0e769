package whokeyed.sim.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;

/** What goes wrong with a sensor's messages from {@code fromS} until {@code untilS}. */
public record Damage(double fromS, double untilS) {
    /** A damaged message has whole ones on both sides, so each shows that the reader finds its feet at once. */
    private static final int ONE_IN = 4;

    /** The start of a message and its last five bytes are spared, since some slips there do no harm. */
    private static final int HEAD_BYTES = 2;

    private static final int TAIL_BYTES = 5;
    private static final int GARBAGE_BYTES = 64;

    private interface Slip {
        byte[] at(byte[] bytes, int index);
    }

    public List<Message> flipBits(List<Message> messages, Random random) {
        return spoil(messages, random, (bytes, index) -> {
            byte[] flipped = bytes.clone();
            flipped[index] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            return flipped;
        });
    }

    public List<Message> loseBytes(List<Message> messages, Random random) {
        return spoil(messages, random, (bytes, index) -> splice(bytes, index, index + 1));
    }

    public List<Message> doubleBytes(List<Message> messages, Random random) {
        return spoil(messages, random, (bytes, index) -> splice(bytes, index + 1, index));
    }

    /** A reset: the message breaks off, and random bytes run into the next with no line end between. */
    public List<Message> garble(List<Message> messages, Random random) {
        return spoil(messages, random, (bytes, index) -> {
            byte[] garbled = new byte[index + GARBAGE_BYTES];
            random.nextBytes(garbled);
            System.arraycopy(bytes, 0, garbled, 0, index);
            return garbled;
        });
    }

    public List<Message> silence(List<Message> messages) {
        return messages.stream().filter(message -> !strikes(message)).toList();
    }

    /** The clock runs fast by this many parts per million, and keeps what it has gained. */
    public List<Message> drift(List<Message> messages, double ppm) {
        return messages.stream()
                .map(message -> {
                    double driftingS = Math.max(0, Math.min(message.readyS(), untilS) - fromS);
                    double gainS = driftingS - driftingS / (1 + ppm * 1e-6);
                    return new Message(message.readyS() - gainS, message.bytes(), message.reading());
                })
                .toList();
    }

    /** The level stream counts from zero again. */
    public List<Message> restartCounter(List<Message> messages) {
        List<Message> result = new ArrayList<>();
        int zero = -1;
        for (Message message : messages) {
            if (message.readyS() >= fromS && message.reading() instanceof SensorReading.Levels levels) {
                zero = zero < 0 ? levels.counter() : zero;
                result.add(LevelSensor.Format.of(message)
                        .message(message.readyS(), levels.channel(), levels.counter() - (long) zero, levels.samples()));
            } else {
                result.add(message);
            }
        }
        return result;
    }

    private List<Message> spoil(List<Message> messages, Random random, Slip slip) {
        List<Message> result = new ArrayList<>(messages);
        result.sort(Comparator.comparingDouble(Message::readyS));
        int struck = 0;
        for (int i = 0; i < result.size(); i++) {
            Message message = result.get(i);
            if (strikes(message) && struck++ % ONE_IN == 0) {
                int index = random.nextInt(HEAD_BYTES, message.bytes().length - TAIL_BYTES);
                result.set(
                        i, new Message(message.readyS(), slip.at(message.bytes(), index), new SensorReading.Noise()));
            }
        }
        return result;
    }

    private boolean strikes(Message message) {
        return message.readyS() >= fromS && message.readyS() < untilS;
    }

    /** The bytes before {@code end}, then those from {@code resume} on. */
    private static byte[] splice(byte[] bytes, int end, int resume) {
        byte[] spliced = Arrays.copyOf(bytes, end + bytes.length - resume);
        System.arraycopy(bytes, resume, spliced, end, bytes.length - resume);
        return spliced;
    }
}
