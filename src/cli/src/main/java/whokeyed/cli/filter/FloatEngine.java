package whokeyed.cli.filter;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import whokeyed.reference.telegraph.FixedLag;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Wonham;

/** The reference estimators, in {@code double}. */
record FloatEngine(TelegraphModel model) implements Engine {
    /** In sigmas. Much farther out, rounding makes the distances to the two levels equal, and the evidence is lost. */
    private static final double FARTHEST = 1e9;

    @Override
    public DoubleUnaryOperator filter() {
        Wonham filter = new Wonham(model);
        return sample -> TelegraphModel.probability(filter.update(near(sample)));
    }

    @Override
    public DoubleUnaryOperator smoother(int lag) {
        FixedLag smoother = new FixedLag(model, lag);
        return sample -> TelegraphModel.probability(smoother.update(near(sample)));
    }

    @Override
    public IntToDoubleFunction whole(double[] samples) {
        Arrays.setAll(samples, i -> near(samples[i]));
        double[] logOdds = FixedLag.whole(model, samples, samples.length);
        return i -> TelegraphModel.probability(logOdds[i]);
    }

    private double near(double sample) {
        double reach = FARTHEST * model.sigmaLow();
        return Math.max(model.low() - reach, Math.min(model.high() + reach, sample));
    }
}
