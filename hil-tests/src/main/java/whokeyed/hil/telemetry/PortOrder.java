package whokeyed.hil.telemetry;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whokeyed.hil.observation.Observations.Receipt;
import whokeyed.hil.scenario.Scenario;

/** A board numbers its ports in its own order, and may have more than a scenario uses. */
final class PortOrder {
    private PortOrder() {}

    /** The same receipts, each port renumbered as the line whose messages it acknowledged most. */
    static List<Receipt> byLine(List<Receipt> receipts, Scenario scenario) {
        List<Set<Integer>> crcs = scenario.lines().stream()
                .map(line -> line.messages().stream().map(scenario::crcOf).collect(Collectors.toSet()))
                .toList();
        Map<Integer, Integer> lines = new HashMap<>();
        receipts.stream()
                .collect(Collectors.groupingBy(Receipt::port))
                .forEach((port, own) -> lines.put(port, likeliest(own, crcs)));
        return receipts.stream()
                .map(old -> new Receipt(old.step(), lines.getOrDefault(old.port(), -1), old.crc(), old.arrivalS()))
                .toList();
    }

    /** A line of many messages holds most CRCs by chance, so it is the count beyond chance that tells. */
    private static int likeliest(List<Receipt> receipts, List<Set<Integer>> crcs) {
        return IntStream.range(0, crcs.size())
                .boxed()
                .max(Comparator.comparingDouble(line -> receipts.stream()
                        .mapToDouble(receipt -> (crcs.get(line).contains(receipt.crc()) ? 1 : 0)
                                - crcs.get(line).size() / 65_536.0)
                        .sum()))
                .orElseThrow();
    }
}
