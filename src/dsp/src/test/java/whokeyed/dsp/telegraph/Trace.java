package whokeyed.dsp.telegraph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;

/** A detector, and the edges that it has given. */
final class Trace {
    final Q32 q = new Q32();
    final Detector detector;
    final List<Long> edges = new ArrayList<>();

    Trace() {
        this(null, 0, 0);
    }

    Trace(@Nullable LevelModel model, int lag, double humCyclesPerSample) {
        detector = new Detector(model, lag, humCyclesPerSample, q);
    }

    void feed(long sample) {
        note(detector.update(sample));
    }

    Trace feed(int count, LongSupplier samples) {
        for (int i = 0; i < count; i++) {
            feed(samples.getAsLong());
        }
        return this;
    }

    /** Ends the stream, and returns which samples the edges say were high. */
    BitSet states() {
        while (detector.holding()) {
            note(detector.drain());
        }
        BitSet high = new BitSet();
        for (int i = 0; i < edges.size(); i += 2) {
            high.set(edges.get(i).intValue(), (int) (i + 1 < edges.size() ? edges.get(i + 1) : detector.index() + 1));
        }
        return high;
    }

    private void note(boolean edge) {
        if (edge) {
            edges.add(detector.edgeIndex());
        }
    }
}
