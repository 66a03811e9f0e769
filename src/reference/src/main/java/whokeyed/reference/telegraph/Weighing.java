package whokeyed.reference.telegraph;

/**
 * One sample as a filter takes it.
 *
 * @param model in force from the sample before to this one
 * @param evidence the log-likelihood ratio of high to low
 */
public record Weighing(TelegraphModel model, double evidence) {
    /** A sample that is weighed by the model. */
    public static Weighing of(TelegraphModel model, double sample) {
        return new Weighing(model, model.evidence(sample));
    }
}
