package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Receipt;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/**
 * What the processor took in, in its order: its receipts, matched to what was sent by port and CRC.
 *
 * @param lost messages that were sent and never acknowledged
 * @param unknown receipts for nothing that was sent
 */
record ReceiptMatcher(List<Taken> taken, int lost, int unknown) {
    record Taken(long step, Delivery delivery, double arrivalS) {
        SensorReading reading() {
            return delivery.message().reading();
        }
    }

    /** Whether the processor owes a receipt for it. */
    static boolean isOwed(Delivery delivery) {
        SensorReading reading = delivery.message().reading();
        return !(reading instanceof SensorReading.Echo || reading instanceof SensorReading.Noise);
    }

    static ReceiptMatcher match(Scenario scenario, Observations seen) {
        List<Receipt> receipts = seen.receipts();
        Map<Integer, List<Delivery>> byPort =
                seen.sent().stream().filter(ReceiptMatcher::isOwed).collect(Collectors.groupingBy(Delivery::line));
        Map<Integer, Integer> cursors = new HashMap<>();
        List<Taken> taken = new ArrayList<>();
        for (Receipt receipt : receipts) {
            List<Delivery> line = byPort.getOrDefault(receipt.port(), List.of());
            // A line keeps its order, and nothing can be acknowledged before it has left.
            for (int i = cursors.getOrDefault(receipt.port(), 0);
                    i < line.size() && line.get(i).startS() <= receipt.arrivalS();
                    i++) {
                if (scenario.crcOf(line.get(i).message()) == receipt.crc()) {
                    taken.add(new Taken(receipt.step(), line.get(i), receipt.arrivalS()));
                    cursors.put(receipt.port(), i + 1);
                    break;
                }
            }
        }
        int messages = byPort.values().stream().mapToInt(List::size).sum();
        return new ReceiptMatcher(taken, messages - taken.size(), receipts.size() - taken.size());
    }

    Check check(Limits limits) {
        return Check.atMost(
                "messages_lost",
                lost + unknown,
                limits.messagesLost(),
                "",
                "the processor's receipts do not match the messages sent");
    }

    /** The level samples that were taken. */
    SampleTrace samples(Observations seen) {
        SampleTrace samples = new SampleTrace(seen);
        for (Taken message : taken) {
            if (message.reading() instanceof SensorReading.Levels levels) {
                samples.put(
                        levels.channel(),
                        levels.counter(),
                        Arrays.stream(levels.samples()).asDoubleStream().toArray());
            }
        }
        return samples;
    }
}
