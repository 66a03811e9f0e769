package whokeyed.cli.predict;

import static whokeyed.cli.predict.Figures.brief;
import static whokeyed.cli.predict.Figures.plain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import whokeyed.analysis.association.Rule;
import whokeyed.analysis.association.Sensors;
import whokeyed.analysis.association.Simulation;

/** The answers about a pair of sensors, each as a column of a table and as JSON keys. */
final class AssociationReport {
    private final Sensors sensors;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final List<List<String>> columns = new ArrayList<>();
    private final List<String> caveats = new ArrayList<>();

    AssociationReport(Sensors sensors) {
        this.sensors = sensors;
        json.put("df_sigma_deg", sensors.dfSigma()).put("radar_sigma_deg", sensors.radarSigma());
        addColumn("smoothing", rule -> switch (rule) {
            case RDS -> "RDS  both";
            case RS -> "RS   radar";
            case DS -> "DS   DF";
            case NS -> "NS   neither";
        });
    }

    void addErrors(double separation, int count) {
        json.put("separation_deg", separation).put("count", count);
        addColumn("P(wrong)", rule -> {
            double error = sensors.error(rule, separation, count);
            json.put(key(rule, ""), error);
            return error < AssociationPlot.LEAST_ERROR ? "under 1e-300" : brief(error);
        });
    }

    void addSimulation(double separation, int count, int trials, long seed) {
        json.put("trials", trials).put("seed", seed);
        addColumn("simulated (standard error)", rule -> {
            Simulation.Estimate estimate = Simulation.run(sensors, rule, separation, count, trials, seed);
            json.put(key(rule, "_simulated"), estimate.error());
            json.put(key(rule, "_standard_error"), estimate.standardError());
            return brief(estimate.error()) + " (" + brief(estimate.standardError()) + ")";
        });
    }

    void addCounts(double separation, double rate) {
        json.put("separation_deg", separation).put("error_rate", rate);
        addColumn("bearings for " + plain(rate), rule -> {
            OptionalInt count = sensors.countFor(rule, separation, rate);
            json.put(key(rule, "_count"), count.isPresent() ? Integer.valueOf(count.getAsInt()) : null);
            return count.isPresent() ? Integer.toString(count.getAsInt()) : "over " + Sensors.MOST_COUNT;
        });
    }

    void addSeparations(int count, double rate) {
        json.put("count", count).put("error_rate", rate);
        addColumn("degrees apart for " + plain(rate), rule -> {
            OptionalDouble least = sensors.separationFor(rule, count, rate);
            json.put(key(rule, "_separation_deg"), least.isPresent() ? Double.valueOf(least.getAsDouble()) : null);
            return least.isPresent() ? Figures.atLeast(least.getAsDouble()) : "none is enough";
        });
    }

    void addCaveat(String caveat) {
        caveats.add(caveat);
    }

    List<String> caveats() {
        return caveats;
    }

    String json() {
        ArrayNode array = json.putArray("caveats");
        caveats.forEach(array::add);
        return json.toString();
    }

    String text() {
        List<String> lines = new ArrayList<>(List.of(heading(), ""));
        for (int row = 0; row <= Rule.values().length; row++) {
            StringBuilder line = new StringBuilder();
            for (List<String> column : columns) {
                int width = column.stream().mapToInt(String::length).max().orElseThrow() + 3;
                line.append(column.get(row))
                        .append(" ".repeat(width - column.get(row).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return String.join("\n", lines);
    }

    private String heading() {
        return "Two still targets"
                + (json.has("separation_deg")
                        ? " " + plain(json.get("separation_deg").asDouble()) + " degrees apart"
                        : "")
                + (json.has("count") ? ", count " + json.get("count") : "")
                + ", DF sigma " + plain(sensors.dfSigma()) + ", radar sigma " + plain(sensors.radarSigma());
    }

    private void addColumn(String title, Function<Rule, String> cell) {
        List<String> column = new ArrayList<>(List.of(title));
        for (Rule rule : Rule.values()) {
            column.add(cell.apply(rule));
        }
        columns.add(column);
    }

    private static String key(Rule rule, String suffix) {
        return rule.name().toLowerCase(Locale.ROOT) + suffix;
    }
}
