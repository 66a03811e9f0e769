package whokeyed.reference.telegraph;

/** The two-filter smoother. With a lag it runs the backward filter afresh for every sample. */
public final class FixedLag {
    private final TelegraphModel model;
    private final Wonham filter;
    private final double[] forward;
    private final double[] likelihoodLow;
    private final double[] likelihoodHigh;
    private long count;

    public FixedLag(TelegraphModel model, int lag) {
        this.model = model;
        filter = new Wonham(model);
        forward = new double[lag + 1];
        likelihoodLow = new double[lag + 1];
        likelihoodHigh = new double[lag + 1];
    }

    /** The smoothed log-odds of each sample of a whole record: L = L_forward + L_backward - ln(a/b). */
    public static double[] whole(TelegraphModel model, double[] samples, int count) {
        double[] logOdds = new double[count];
        Wonham forward = new Wonham(model);
        for (int i = 0; i < count; i++) {
            logOdds[i] = forward.update(samples[i]);
        }
        double backward = model.prior();
        for (int i = count - 1; i >= 0; i--) {
            logOdds[i] += backward - model.prior();
            backward = model.predict(backward + model.evidence(samples[i]));
        }
        return logOdds;
    }

    /** Takes a sample, and returns the smoothed log-odds of the one {@code lag} back, or NaN until there is one. */
    public double update(double sample) {
        int cell = (int) (count++ % forward.length);
        forward[cell] = filter.update(sample);
        likelihoodLow[cell] = TelegraphModel.probability(-model.evidence(sample));
        likelihoodHigh[cell] = TelegraphModel.probability(model.evidence(sample));
        if (count < forward.length) {
            return Double.NaN;
        }
        double low = 1;
        double high = 1;
        for (int back = 1; back < forward.length; back++) {
            double viaLow = likelihoodLow[cell] * low;
            double viaHigh = likelihoodHigh[cell] * high;
            double scale = 1 / (viaLow + viaHigh);
            low = ((1 - model.rise()) * viaLow + model.rise() * viaHigh) * scale;
            high = (model.fall() * viaLow + (1 - model.fall()) * viaHigh) * scale;
            cell = cell == 0 ? forward.length - 1 : cell - 1;
        }
        return forward[cell] + Math.log(high / low);
    }
}
