package whokeyed.cli.filter;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each sample its two probabilities, as soon as {@code lag} more have come. A record that ends within the lag is
 * smoothed whole, which is the same result for less work.
 */
final class Detection implements DoubleConsumer {
    /** Takes the results, in the order of the samples. */
    interface Results {
        void accept(double sample, double pFilter, double pSmooth);
    }

    private final Engine engine;
    private final Supplier<DoubleUnaryOperator> whiteners;
    private final int lag;
    private final Results results;
    private final DoubleUnaryOperator filter;
    private final Backlog waiting = new Backlog();
    private @Nullable DoubleUnaryOperator smoother;

    Detection(Engine engine, Supplier<DoubleUnaryOperator> whiteners, int lag, Results results) {
        this.engine = engine;
        this.whiteners = whiteners;
        this.lag = lag;
        this.results = results;
        filter = engine.filter().compose(whiteners.get());
    }

    @Override
    public void accept(double sample) {
        waiting.add(sample);
        if (smoother != null) {
            release(smoother.applyAsDouble(sample));
        } else if (waiting.size() > lag) {
            smoother = engine.smoother(lag).compose(whiteners.get());
            double first = Double.NaN;
            for (double early : waiting.toArray()) {
                first = smoother.applyAsDouble(early);
            }
            release(first);
        }
    }

    void finish() {
        if (smoother == null) {
            double[] samples = waiting.toArray();
            DoubleUnaryOperator whitener = whiteners.get();
            for (int i = 0; i < samples.length; i++) {
                samples[i] = whitener.applyAsDouble(samples[i]);
            }
            IntToDoubleFunction whole = engine.whole(samples);
            for (int i = 0; waiting.size() > 0; i++) {
                release(whole.applyAsDouble(i));
            }
            return;
        }
        while (waiting.size() > 0) {
            release(smoother.applyAsDouble(Double.NaN));
        }
    }

    private void release(double pSmooth) {
        double sample = waiting.remove();
        results.accept(sample, filter.applyAsDouble(sample), pSmooth);
    }
}
