package whokeyed.reference.finder;

import java.util.List;
import java.util.function.ToDoubleFunction;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;

/** One Gaussian belief about a finder's deviation. */
sealed interface Hypothesis permits OffsetCell, ReferenceDeviationFilter {
    ReferenceDeviation deviation();

    /** The variance of the deviation in a direction. */
    double variance(double direction);

    /** The ways in which a tracked caller could have made a call, given the weight that each target has beforehand. */
    List<Component> components(
            ReferenceCallEvidence call, ToDoubleFunction<Residual> prior, ReferenceErrorBudget budget);
}
