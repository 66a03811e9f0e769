package whokeyed.reference.association;

import java.util.List;
import java.util.Map;
import whokeyed.reference.finder.ReferenceCallerPrior;
import whokeyed.reference.tracking.ReferenceCandidate;

/**
 * The vessels that may have made a call that began at a time.
 *
 * @param recentShares each vessel's part in the latest calls, on whatever channel
 */
record CallerList(
        double start, List<? extends ReferenceCandidate> vessels, Map<ReferenceCandidate, Double> recentShares) {
    /** What is known of a vessel before any bearing is compared with its own. */
    ReferenceCallerPrior.History history(ReferenceCandidate vessel) {
        return new ReferenceCallerPrior.History(recentShares.getOrDefault(vessel, 0.0), vessel.priorWeight(start));
    }

    List<ReferenceCallerPrior.History> histories() {
        return vessels.stream().map(this::history).toList();
    }

    /** Notes the probability that a vessel has made the call. */
    void remember(ReferenceCandidate vessel, double probability) {
        recentShares.put(vessel, history(vessel).nextRecentShare(probability));
    }
}
