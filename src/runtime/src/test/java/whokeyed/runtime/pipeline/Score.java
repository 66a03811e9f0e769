package whokeyed.runtime.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import whokeyed.reference.tracking.Vector;

/** Scores calls against the truth, beside an observer who knows every true bearing and the nearest-bearing rule. */
final class Score {
    static final String NONE = "null";
    static final double UNTRACKED = 0.15;

    private static final double[] BIN_EDGES = {0.6, 0.8, 0.95, 1.01};

    private record Expected(String caller, String ideal, String nearest) {}

    private final List<Expected> waiting = new ArrayList<>();
    private final double[] stated = new double[BIN_EDGES.length];
    private final double[] hits = new double[BIN_EDGES.length];
    private final double[] inBin = new double[BIN_EDGES.length];
    private double calls;
    private double right;
    private double ideal;
    private double nearest;
    private double untracked;
    private double untrackedRight;

    /**
     * Notes a call that has been written to the log.
     *
     * @param fromTruth each vessel's mean residual from its true bearings
     * @param fromReport the same from its last report
     * @param variance of the mean of the call's bearings
     */
    void expect(String caller, Map<String, Double> fromTruth, Map<String, Double> fromReport, double variance) {
        String best = least(fromTruth);
        double density = Math.exp(-Math.pow(Vector.wrap(fromTruth.get(best)), 2) / variance / 2)
                / Math.sqrt(2 * Math.PI * variance);
        boolean tracked = density * (1 - UNTRACKED) / fromTruth.size() > UNTRACKED / 360;
        waiting.add(new Expected(caller, tracked ? best : NONE, least(fromReport)));
    }

    private static String least(Map<String, Double> residuals) {
        return residuals.entrySet().stream()
                .min(Map.Entry.comparingByValue(
                        (a, b) -> Double.compare(Math.abs(Vector.wrap(a)), Math.abs(Vector.wrap(b)))))
                .orElseThrow()
                .getKey();
    }

    /** Scores the calls of a replay. One that was wrongly split in two is scored by its first part. */
    void add(List<JsonNode> events) {
        int next = 0;
        double lastEnd = 0;
        for (JsonNode call : events) {
            if (call.get("start").asDouble() > lastEnd + 1) {
                add(call, waiting.get(next++));
            }
            lastEnd = call.get("end").asDouble();
        }
        if (next != waiting.size()) {
            throw new AssertionError(next + " calls of " + waiting.size() + " were found");
        }
        waiting.clear();
    }

    private void add(JsonNode call, Expected expected) {
        int hit = call.get("target").asText().equals(expected.caller()) ? 1 : 0;
        double probability = call.get("probability").asDouble();
        int bin = 0;
        while (probability >= BIN_EDGES[bin]) {
            bin++;
        }
        inBin[bin]++;
        stated[bin] += probability;
        hits[bin] += hit;
        calls++;
        right += hit;
        ideal += expected.ideal().equals(expected.caller()) ? 1 : 0;
        nearest += expected.nearest().equals(expected.caller()) ? 1 : 0;
        untracked += expected.caller().equals(NONE) ? 1 : 0;
        untrackedRight += expected.caller().equals(NONE) ? hit : 0;
    }

    double pointsBehindIdeal() {
        return 100 * (ideal - right) / calls;
    }

    double percentOfUntrackedCalledNone() {
        return 100 * untrackedRight / untracked;
    }

    /** The largest gap between stated probability and frequency, over the bins that hold a thousand calls. */
    double worstCalibrationPoints() {
        double worst = Double.NaN;
        for (int bin = 0; bin < BIN_EDGES.length; bin++) {
            double gap = 100 * Math.abs(stated[bin] - hits[bin]) / inBin[bin];
            worst = inBin[bin] >= 1000 && !(gap < worst) ? gap : worst;
        }
        return worst;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%.0f calls: right %.1f%%, ideal %.1f%%, nearest %.1f%%, none for %.0f%% of untracked; stated/right",
                calls,
                100 * right / calls,
                100 * ideal / calls,
                100 * nearest / calls,
                percentOfUntrackedCalledNone()));
        for (int bin = 0; bin < BIN_EDGES.length; bin++) {
            text.append(String.format(
                    Locale.ROOT,
                    " %.1f/%.1f (%.0f)",
                    100 * stated[bin] / inBin[bin],
                    100 * hits[bin] / inBin[bin],
                    inBin[bin]));
        }
        return text.toString();
    }
}
