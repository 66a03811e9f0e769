package whokeyed.reference.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.reference.telegraph.Edges;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Wonham;

/** One level stream: its counter, its filter and its edges. */
final class Channel {
    private final TelegraphModel model;
    private final double rateHz;
    private final @Nullable Calls calls;
    private final Wonham filter;
    private final Edges edges;
    private int expected = -1;
    private double frameTime;
    private double sampleTime = Double.NEGATIVE_INFINITY;

    /** A channel that opens and closes {@code calls}, or only filters when that is null. */
    Channel(TelegraphModel model, double rateHz, @Nullable Calls calls) {
        this.model = model;
        this.rateHz = rateHz;
        this.calls = calls;
        this.filter = new Wonham(model);
        this.edges = new Edges(model);
    }

    double[] take(double time, int counter, double[] samples) {
        for (long i = missing(time, counter, samples.length); i > 0; i--) {
            filter.update(Double.NaN);
        }
        expected = (counter + samples.length) % 65536;
        frameTime = time;
        double[] posteriors = new double[samples.length];
        for (int i = 0; i < samples.length; i++) {
            sampleTime = Math.max(sampleTime, time - (samples.length - 1 - i) / rateHz);
            double logOdds = filter.update(samples[i]);
            posteriors[i] = TelegraphModel.probability(logOdds);
            if (edges.update(sampleTime, logOdds, model.evidence(samples[i])) && calls != null) {
                calls.carrier(!edges.on(), edges.crossingTime());
                calls.carrier(edges.on(), edges.crossingTime());
            }
        }
        if (calls != null) {
            calls.carrier(edges.on(), edges.undecided() ? edges.crossingTime() : sampleTime);
        }
        return posteriors;
    }

    /** The counter says how many samples are missing, unless the time since the last frame says it has restarted. */
    private long missing(double time, int counter, int length) {
        if (expected < 0) {
            return 0;
        }
        int skipped = Math.floorMod(counter - expected, 65536);
        long elapsed = Math.round((time - frameTime) * rateHz);
        boolean plausible = skipped <= elapsed + Math.min(rateHz, 16384) && elapsed < 65536;
        return skipped == 0 || plausible ? skipped : Math.max(0, elapsed - length);
    }
}
