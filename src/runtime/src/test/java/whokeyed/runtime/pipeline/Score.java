package whokeyed.runtime.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import whokeyed.reference.tracking.PlaneVector;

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
    private final int unjudged;
    private double calls;
    private double right;
    private double ideal;
    private double nearest;
    private double untracked;
    private double untrackedRight;

    /** The first calls of each replay count towards calibration alone. */
    Score(int unjudged) {
        this.unjudged = unjudged;
    }

    /**
     * Notes a call that has been written to the log.
     *
     * @param densities the call's, per degree, if each vessel made it
     * @param fromReport each vessel's mean residual from its last report
     */
    void expect(String caller, Map<String, Double> densities, Map<String, Double> fromReport) {
        var best = Collections.max(densities.entrySet(), Map.Entry.comparingByValue());
        boolean tracked = best.getValue() * (1 - UNTRACKED) / densities.size() > UNTRACKED / 360;
        waiting.add(new Expected(caller, tracked ? best.getKey() : NONE, least(fromReport)));
    }

    private static String least(Map<String, Double> residuals) {
        return residuals.entrySet().stream()
                .min(Map.Entry.comparingByValue(
                        (a, b) -> Double.compare(Math.abs(PlaneVector.wrap(a)), Math.abs(PlaneVector.wrap(b)))))
                .orElseThrow()
                .getKey();
    }

    /** Scores the calls of a replay. One that was wrongly split in two is scored by its first part. */
    void add(List<JsonNode> events) {
        int next = 0;
        double lastEnd = 0;
        for (JsonNode call : events) {
            if (call.get("start").asDouble() > lastEnd + 1) {
                add(call, waiting.get(next), next++ >= unjudged);
            }
            lastEnd = call.get("end").asDouble();
        }
        if (next != waiting.size()) {
            throw new AssertionError(next + " calls of " + waiting.size() + " were found");
        }
        waiting.clear();
    }

    private void add(JsonNode call, Expected expected, boolean judged) {
        int hit = call.get("target").asText().equals(expected.caller()) ? 1 : 0;
        double probability = call.get("probability").asDouble();
        int bin = 0;
        while (probability >= BIN_EDGES[bin]) {
            bin++;
        }
        inBin[bin]++;
        stated[bin] += probability;
        hits[bin] += hit;
        if (!judged) {
            return;
        }
        calls++;
        right += hit;
        ideal += expected.ideal().equals(expected.caller()) ? 1 : 0;
        nearest += expected.nearest().equals(expected.caller()) ? 1 : 0;
        untracked += expected.caller().equals(NONE) ? 1 : 0;
        untrackedRight += expected.caller().equals(NONE) ? hit : 0;
    }

    void add(Score other) {
        for (int bin = 0; bin < BIN_EDGES.length; bin++) {
            stated[bin] += other.stated[bin];
            hits[bin] += other.hits[bin];
            inBin[bin] += other.inBin[bin];
        }
        calls += other.calls;
        right += other.right;
        ideal += other.ideal;
        nearest += other.nearest;
        untracked += other.untracked;
        untrackedRight += other.untrackedRight;
    }

    double pointsBehindIdeal() {
        return 100 * (ideal - right) / calls;
    }

    double percentOfUntrackedCalledNone() {
        return 100 * untrackedRight / untracked;
    }

    double pointsAheadOfNearest() {
        return 100 * (right - nearest) / calls;
    }

    double percentOfSureWrong() {
        int sure = BIN_EDGES.length - 1;
        return 100 * (inBin[sure] - hits[sure]) / Math.max(1, inBin[sure]);
    }

    /** The mean stated probability less the share that is right. */
    double pointsOverconfident() {
        return 100
                * (Arrays.stream(stated).sum() - Arrays.stream(hits).sum())
                / Arrays.stream(inBin).sum();
    }

    /** The largest gap between stated probability and frequency over all bins, each in its own standard errors. */
    double worstBinSigmas() {
        double worst = 0;
        for (int bin = 0; bin < BIN_EDGES.length; bin++) {
            // Half a call allows for the count being whole, which matters where errors are few.
            double gap = Math.abs(stated[bin] - hits[bin]) - 0.5;
            worst = gap > 0 ? Math.max(worst, gap / Math.sqrt(stated[bin] * (1 - stated[bin] / inBin[bin]))) : worst;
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
        return text
                + String.format(
                        Locale.ROOT,
                        "; %+.1f points stated, worst bin %.1f sigmas",
                        pointsOverconfident(),
                        worstBinSigmas());
    }
}
