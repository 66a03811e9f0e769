package whokeyed.runtime.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.EdgeDetector;
import whokeyed.dsp.telegraph.LevelModel;
import whokeyed.dsp.telegraph.WonhamFilter;

/** One level stream, from samples to edges. */
final class Channel {
    private final int number;
    private final SampleClock clock;
    private final WonhamFilter filter;
    private final EdgeDetector edges;
    private final Reporter reporter;
    private final @Nullable Calls calls;
    private long index;
    private long crossingUs;

    /** A channel whose edges open and close {@code calls}, unless that is null. */
    Channel(int number, LevelModel model, SampleClock clock, Q32 q, Reporter reporter, @Nullable Calls calls) {
        this.number = number;
        this.clock = clock;
        this.reporter = reporter;
        this.calls = calls;
        filter = new WonhamFilter(model, q);
        edges = new EdgeDetector(filter);
    }

    /** Filters a frame, and gives each sample's probability in {@code posteriors}. */
    void take(long nowUs, int counter, long[] samples, int count, long[] posteriors) {
        long missing = clock.frame(nowUs, counter, count);
        filter.skip(missing);
        index += missing;
        long timeUs = nowUs;
        for (int i = 0; i < count; i++, index++) {
            timeUs = clock.timeUs(i);
            posteriors[i] = filter.update(samples[i]);
            boolean edge = edges.update(index);
            crossingUs = edges.crossingMark() == index ? timeUs : crossingUs;
            if (edge) {
                tell(!edges.on(), crossingUs);
                reporter.edge(crossingUs, number, edges.crossingMark(), edges.on());
                tell(edges.on(), crossingUs);
            }
        }
        tell(edges.on(), edges.undecided() ? crossingUs : timeUs);
    }

    long aliveUntilUs() {
        return clock.aliveUntilUs();
    }

    private void tell(boolean on, long untilUs) {
        if (calls != null) {
            calls.carrier(on, untilUs);
        }
    }
}
