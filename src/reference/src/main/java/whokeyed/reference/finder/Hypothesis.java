package whokeyed.reference.finder;

import java.util.List;
import java.util.function.ToDoubleFunction;
import whokeyed.reference.finder.CallEvidence.Residual;

/** One Gaussian belief about a finder's deviation. */
sealed interface Hypothesis permits OffsetCell, DeviationFilter {
    Deviation deviation();

    /** The variance of the deviation in a direction. */
    double variance(double direction);

    /** The ways in which a tracked caller could have made a call, given the weight that each target has beforehand. */
    List<Component> components(CallEvidence call, ToDoubleFunction<Residual> prior, ErrorBudget budget);
}
