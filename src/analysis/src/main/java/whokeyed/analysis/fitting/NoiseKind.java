package whokeyed.analysis.fitting;

import java.util.function.DoubleUnaryOperator;
import whokeyed.reference.telegraph.TelegraphModel;

/** The kind of noise that a fit found. The filter knows only white Gaussian noise, so each kind is made into that. */
public sealed interface NoiseKind {
    /** A new converter of a stream into one that {@code model} weighs rightly. NaN is a missing sample. */
    DoubleUnaryOperator whitener(TelegraphModel model);

    /** The model's sigmas over those of single samples. */
    default double widening() {
        return 1;
    }

    /** Independent and Gaussian. */
    record White() implements NoiseKind {
        @Override
        public DoubleUnaryOperator whitener(TelegraphModel model) {
            return DoubleUnaryOperator.identity();
        }
    }

    /**
     * Filtered noise, or slow edges. The model's sigmas are long-run ones: those of the white noise that would hide a
     * level as well.
     *
     * @param correlation between neighbouring samples, ρ
     * @param widening the model's sigmas over those of single samples
     */
    record Correlated(double correlation, double widening) implements NoiseKind {
        /** z[t] = (y[t] - ρ y[t-1]) / (1 - ρ), which undoes a one-pole filter and keeps the levels. Samples are clipped
         * first, as the return from an outlier or a third level would look like an edge. */
        @Override
        public DoubleUnaryOperator whitener(TelegraphModel model) {
            double[] last = {Double.NaN};
            double least = model.low() - 4 * model.sigmaLow() / widening;
            double greatest = model.high() + 4 * model.sigmaHigh() / widening;
            return raw -> {
                double sample = Math.max(least, Math.min(greatest, raw));
                double step = Double.isNaN(last[0]) ? 0 : sample - last[0];
                last[0] = sample;
                return sample + step * correlation / (1 - correlation);
            };
        }
    }

    /** Counts of events. The log-likelihood ratio of k of them is {@code perEvent} k + {@code ofNone}. */
    record Counts(double perEvent, double ofNone) implements NoiseKind {
        /** The sample whose evidence, (high - low) (y - middle) / σ², is that of the count. */
        @Override
        public DoubleUnaryOperator whitener(TelegraphModel model) {
            double middle = (model.low() + model.high()) / 2;
            double perNat = model.sigmaLow() * model.sigmaLow() / (model.high() - model.low());
            return count -> middle + perNat * (perEvent * count + ofNone);
        }
    }
}
