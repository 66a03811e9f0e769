package whokeyed.benchmarks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The results as tables for people, and as JSON. */
final class BenchmarkReport {
    /** The name, the operation and the compiler are words, and stand to the left. */
    private static final int WORD_COLUMNS = 3;

    private BenchmarkReport() {}

    /** Each comparison's name, and its peer time / our time. */
    static String json(List<BenchmarkResult> results) {
        ObjectNode ratios = JsonNodeFactory.instance.objectNode();
        for (BenchmarkResult result : results) {
            if (result.peer() != null) {
                ratios.put(result.row().name(), result.ratio());
            }
        }
        return ratios + "\n";
    }

    static String tables(List<BenchmarkResult> results) {
        List<List<String>> compared = new ArrayList<>();
        List<List<String>> alone = new ArrayList<>();
        compared.add(List.of("comparison", "per", "compiler", "ours", "B/op", "peer", "B/op", "ratio", "target", ""));
        alone.add(List.of("measurement", "per", "compiler", "time", "B/op", "a second"));
        for (BenchmarkResult result : results) {
            BenchmarkRow row = result.row();
            String compiler = result.compiler().name().toLowerCase(Locale.ROOT);
            List<String> cells = new ArrayList<>(List.of(row.name(), row.per(), compiler));
            cells.addAll(cells(result.ours()));
            Cost peer = result.peer();
            if (peer == null) {
                cells.add(String.format(
                        Locale.ROOT, "%,.0f", threeDigits(1e9 / result.ours().ns())));
                alone.add(cells);
            } else {
                cells.addAll(cells(peer));
                cells.addAll(verdict(result.ratio(), row.target()));
                compared.add(cells);
            }
        }
        return aligned(compared) + aligned(alone);
    }

    private static List<String> cells(Cost cost) {
        BigDecimal ns = threeDigits(cost.ns());
        int thousands = ns.doubleValue() >= 1e6 ? 2 : ns.doubleValue() >= 1e3 ? 1 : 0;
        String time = ns.scaleByPowerOfTen(-3 * thousands).toPlainString();
        return List.of(time + List.of(" ns", " us", " ms").get(thousands), Long.toString(Math.round(cost.bytes())));
    }

    /** The ratio is rounded down, so that a miss never reads as its target. */
    private static List<String> verdict(double ratio, double target) {
        String shown = BigDecimal.valueOf(ratio).setScale(2, RoundingMode.DOWN).toPlainString();
        return target == BenchmarkRow.NO_TARGET
                ? List.of(shown, "", "")
                : List.of(shown, Double.toString(target), ratio >= target ? "met" : "MISSED");
    }

    private static BigDecimal threeDigits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3));
    }

    /** A table under its heading, or nothing when it has no rows. */
    private static String aligned(List<List<String>> table) {
        if (table.size() == 1) {
            return "";
        }
        int[] widths = new int[table.get(0).size()];
        for (List<String> cells : table) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], cells.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder("\n");
        for (List<String> cells : table) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = cells.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(column < WORD_COLUMNS ? cell + padding : padding + cell)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
