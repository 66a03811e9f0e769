package whokeyed.hil.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.sweep.ReliabilityBin;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.hil.sweep.Sweep;
import whokeyed.hil.verdict.HealthScore;

/** A sweep's figures for programs. A mean of no calls is null. */
public final class SweepJson {
    private static final int VERSION = 1;

    private SweepJson() {}

    public static ObjectNode seed(int seed, ScoredCalls calls) {
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("type", "seed").put("seed", seed);
        return health(figures(json, calls).put("calls_imagined", calls.imagined()), calls.health());
    }

    public static ObjectNode total(String scenario, Sweep sweep) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("type", "sweep")
                .put("version", VERSION)
                .put("scenario", scenario)
                .put("first_seed", sweep.firstSeed())
                .put("seeds", sweep.seeds().size());
        ScoredCalls all = sweep.all();
        health(figures(json, all).put("calls_imagined", all.imagined()), all.health());
        figures(json.putObject("after").put("skipped", sweep.after()), sweep.settled());
        figures(json.putObject("tracked"), all.tracked());
        bins(json.putArray("bins"), all.processor());
        bins(json.putArray("bins_ideal"), all.ideal());
        return json;
    }

    private static ObjectNode figures(ObjectNode json, ScoredCalls calls) {
        json.put("calls", calls.calls().size());
        card(json, calls.processor(), "");
        card(json, calls.ideal(), "_ideal");
        return json.put("calls_right_nearest", calls.nearestRight())
                .put("calls_missed", calls.missed())
                .put("calls_split", calls.split())
                .put("calls_overlap", calls.overlaps())
                .put("calls_untracked", calls.untracked())
                .put("fixes", calls.fixes().size())
                .put("fixes_held", calls.fixesHeld())
                .put("fix_median_error_m", mean(calls.medianFixErrorM()));
    }

    private static ObjectNode health(ObjectNode json, HealthScore health) {
        return json.put("faults", health.faults().size())
                .put("faults_reported", health.reported())
                .put("faults_cleared", health.cleared())
                .put("false_alarms", health.falseAlarms().size());
    }

    private static void card(ObjectNode json, Scorecard card, String suffix) {
        json.put("calls_right" + suffix, card.right())
                .put("mean_probability" + suffix, mean(card.meanProbability()))
                .put("sure" + suffix, card.sure().calls())
                .put("sure_wrong" + suffix, card.sure().wrong());
    }

    private static void bins(ArrayNode json, Scorecard card) {
        for (ReliabilityBin bin : card.bins()) {
            json.addObject()
                    .put("from", bin.from())
                    .put("to", bin.to())
                    .put("calls", bin.calls())
                    .put("calls_right", bin.right())
                    .put("mean_probability", mean(bin.stated()))
                    .put("fewest", bin.fewest())
                    .put("most", bin.most())
                    .put("within_chance", bin.isWithinChance());
        }
    }

    private static @Nullable Double mean(double value) {
        return Double.isNaN(value) ? null : Math.rint(value * 1e6) / 1e6;
    }
}
