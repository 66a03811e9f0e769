package whokeyed.sim.sensor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** A sensor that fails from {@code fromS} until {@code untilS}, while its line and any other sensor on it stay sound. */
public record SensorFailure(double fromS, double untilS) {
    /** It says nothing. */
    public List<Message> silence(List<Message> messages, Predicate<SensorReading> itsOwn) {
        return messages.stream()
                .filter(message -> !(strikes(message) && itsOwn.test(message.reading())))
                .toList();
    }

    /** The GPS goes on talking, with status V and no position. */
    public List<Message> loseFix(List<Message> messages) {
        return replace(messages, SensorReading.Fix.class, (message, fix) -> CompassAndGps.withoutFix(message));
    }

    /** The compass repeats the first heading of the span. */
    public List<Message> freezeHeading(List<Message> messages) {
        return first(messages, SensorReading.Heading.class)
                .map(frozen -> replace(
                        messages,
                        SensorReading.Heading.class,
                        (message, heading) -> CompassAndGps.heading(message.readyS(), frozen.headingDeg())))
                .orElse(messages);
    }

    /** Every sample has this value, or if it is NaN that of the span's first sample. The counter runs on. */
    public List<Message> stickLevel(List<Message> messages, double value) {
        int stuck = Double.isNaN(value)
                ? first(messages, SensorReading.Levels.class)
                        .map(levels -> levels.samples()[0])
                        .orElse(0)
                : (int) value;
        return replace(messages, SensorReading.Levels.class, (message, levels) -> {
            int[] samples = new int[levels.samples().length];
            Arrays.fill(samples, stuck);
            return LevelSensor.Format.of(message)
                    .message(message.readyS(), levels.channel(), levels.counter(), samples);
        });
    }

    private <R extends SensorReading> Optional<R> first(List<Message> messages, Class<R> type) {
        return messages.stream()
                .filter(message -> strikes(message) && type.isInstance(message.reading()))
                .min(Comparator.comparingDouble(Message::readyS))
                .map(message -> type.cast(message.reading()));
    }

    private <R extends SensorReading> List<Message> replace(
            List<Message> messages, Class<R> type, BiFunction<Message, R, Message> failed) {
        return messages.stream()
                .map(message -> strikes(message) && type.isInstance(message.reading())
                        ? failed.apply(message, type.cast(message.reading()))
                        : message)
                .toList();
    }

    private boolean strikes(Message message) {
        return message.readyS() >= fromS && message.readyS() < untilS;
    }
}
