package whokeyed.hil.observation;

/**
 * The level model that the processor says it has learned, in force from the sample with this counter on.
 *
 * @param step that of the receipt before it
 * @param learning whether the model is still unproven, and so makes no edges
 * @param rise the probability of a switch between two samples, as is {@code fall}
 * @param imposedEvidence what each sample is given in place of the model's log-likelihood ratio, or NaN
 */
public record ToldModel(
        long step,
        int channel,
        boolean learning,
        int counter,
        double low,
        double high,
        double sigmaLow,
        double sigmaHigh,
        double rise,
        double fall,
        double imposedEvidence) {
    public boolean imposes() {
        return !Double.isNaN(imposedEvidence);
    }
}
