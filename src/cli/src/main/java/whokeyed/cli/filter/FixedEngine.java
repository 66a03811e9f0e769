package whokeyed.cli.filter;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import whokeyed.dsp.telegraph.LevelModel;
import whokeyed.dsp.telegraph.Smoother;
import whokeyed.dsp.telegraph.WonhamFilter;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.runtime.settings.BadInputException;

/** The integer kernels of the step. Samples are counted from between the levels, in 2⁻³² of the smaller sigma. */
final class FixedEngine implements Engine {
    private static final double Q32 = 0x1p32;
    private static final double FARTHEST = 0x1p61;

    private final double middle;
    private final double scale;
    private final LevelModel model;

    FixedEngine(TelegraphModel real) {
        middle = (real.low() + real.high()) / 2;
        scale = Q32 / Math.min(real.sigmaLow(), real.sigmaHigh());
        try {
            model = new LevelModel(
                    (real.low() - middle) * scale,
                    (real.high() - middle) * scale,
                    real.sigmaLow() * scale,
                    real.sigmaHigh() * scale,
                    real.rise(),
                    real.fall());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "for the fixed engine " + e.getMessage() + "; check --sigma, or use --engine float", e);
        }
    }

    @Override
    public DoubleUnaryOperator filter() {
        WonhamFilter filter = new WonhamFilter(model);
        return sample -> filter.update(counts(sample)) / Q32;
    }

    @Override
    public DoubleUnaryOperator smoother(int lag) {
        WonhamFilter filter = new WonhamFilter(model);
        Smoother smoother = new Smoother(filter, lag);
        return sample -> {
            filter.update(counts(sample));
            return smoother.update() ? smoother.probability() / Q32 : Double.NaN;
        };
    }

    @Override
    public IntToDoubleFunction whole(double[] samples) {
        long[] counts = Arrays.stream(samples).mapToLong(this::counts).toArray();
        long[] smoothed = Smoother.whole(model, counts, counts.length);
        return i -> smoothed[i] / Q32;
    }

    private long counts(double sample) {
        return Double.isNaN(sample)
                ? WonhamFilter.MISSING
                : Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, (sample - middle) * scale)));
    }
}
