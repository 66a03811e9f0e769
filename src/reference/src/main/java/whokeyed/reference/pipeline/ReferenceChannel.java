package whokeyed.reference.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.telegraph.CarrierEdge;
import whokeyed.reference.telegraph.Edges;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Weighing;

/** One level stream: its counter, its filter and its edges. */
final class ReferenceChannel {
    private static final int COUNTER_WRAP = 1 << 16;

    private final double rateHz;
    private final @Nullable ReferenceCalls calls;
    private final int lag;

    private final Edges edges;
    private final List<Sample> held = new ArrayList<>();
    private final List<Double> smoothed = new ArrayList<>();
    private final List<CarrierEdge> confirmed = new ArrayList<>();
    private double logOdds;
    private int expected = -1;
    private long index = -1;
    private long frameEnd;
    private long decided;
    private double frameTime;
    private double toldTime = Double.NEGATIVE_INFINITY;

    private record Sample(long index, double logOdds, Weighing weighing) {}

    /** A channel that opens and closes {@code calls}, or only filters when that is null. */
    ReferenceChannel(TelegraphModel first, double rateHz, int lag, @Nullable ReferenceCalls calls) {

        this.rateHz = rateHz;
        this.lag = lag;
        this.calls = calls;
        logOdds = first.prior();
        edges = new Edges(first);
    }

    double[] take(double time, int counter, Weighing[] samples) {
        for (long i = missing(time, counter, samples.length); i > 0; i--) {
            logOdds = samples[0].model().predict(logOdds);
            index++;
        }
        expected = (counter + samples.length) % COUNTER_WRAP;
        frameTime = time;
        frameEnd = index + samples.length;
        double[] posteriors = new double[samples.length];
        for (int i = 0; i < samples.length; i++) {
            logOdds = samples[i].model().predict(logOdds) + samples[i].evidence();
            posteriors[i] = TelegraphModel.probability(logOdds);
            held.add(new Sample(++index, logOdds, samples[i]));
            if (held.size() > lag) {
                decideOldest();
            }
        }
        tell(edges.on(), decided);
        return posteriors;
    }

    /** The stream has ended, so the held samples are smoothed with what there is. */
    void drain() {
        while (!held.isEmpty()) {
            decideOldest();
        }
        tell(edges.on(), frameEnd);
    }

    List<Double> smoothed() {
        return List.copyOf(smoothed);
    }

    List<CarrierEdge> edges() {
        return List.copyOf(confirmed);
    }

    long index() {
        return index;
    }

    private void decideOldest() {
        double backward = 0;
        for (int i = held.size() - 1; i > 0; i--) {
            backward += held.get(i).weighing().evidence();
            for (long step = held.get(i - 1).index(); step < held.get(i).index(); step++) {
                backward = held.get(i).weighing().model().retrodict(backward);
            }
        }
        if (!edges.undecided()) {
            edges.use(held.get(held.size() - 1).weighing().model());
        }
        Sample oldest = held.remove(0);
        double hindsight = oldest.logOdds() + backward;
        smoothed.add(TelegraphModel.probability(hindsight));
        if (edges.update(oldest.index(), hindsight, oldest.weighing().evidence())) {
            confirmed.add(new CarrierEdge(edges.crossing(), edges.on()));
            tell(!edges.on(), edges.crossing());
            tell(edges.on(), edges.crossing());
        }
        decided = edges.undecided() ? edges.crossing() : oldest.index();
    }

    private void tell(boolean on, long untilIndex) {
        toldTime = Math.max(toldTime, frameTime - (frameEnd - untilIndex) / rateHz);
        if (calls != null) {
            calls.carrier(on, toldTime);
        }
    }

    /** The counter says how many samples are missing, unless the time since the last frame says it has restarted. */
    private long missing(double time, int counter, int length) {
        if (expected < 0) {
            return 0;
        }
        int skipped = Math.floorMod(counter - expected, COUNTER_WRAP);
        long elapsed = Math.round((time - frameTime) * rateHz);
        boolean plausible = skipped <= elapsed + Math.min(rateHz, 16384) && elapsed < COUNTER_WRAP;
        return skipped == 0 || plausible ? skipped : Math.max(0, elapsed - length);
    }
}
