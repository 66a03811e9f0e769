package whokeyed.dsp.association;

import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.math.Q32;

/** What the calls on all channels share: the finders, the room in which one call at a time is judged, and its verdict. */
public final class Workspace {
    final Q32 q;
    final Smoothing smoothing;
    final Viewpoint[] viewpoints;
    final TrailPool trails;
    final RecentShares recent;
    final Work work = new Work();
    final Verdict verdict;
    final CallEvidence evidence;

    /** The target behind each of the evidence's residuals. */
    final int[] slots;

    /** By finder. */
    final TargetScorer[] scorers;

    /** Null when there is no chart, and so only one finder. */
    final @Nullable CrossBearings crossBearings;

    /**
     * Allocates all that so many open calls will need.
     *
     * @param chart may be null for a single finder
     */
    public Workspace(List<Viewpoint> viewpoints, @Nullable PlanView chart, Smoothing smoothing, int calls, Q32 q) {
        if (viewpoints.isEmpty() || (chart == null && viewpoints.size() > 1)) {
            throw new IllegalArgumentException("there must be one finder, or several and a chart");
        }
        this.q = q;
        this.smoothing = smoothing;
        this.viewpoints = viewpoints.toArray(new Viewpoint[0]);
        int targets = viewpoints.get(0).candidates().slots();
        trails = new TrailPool(targets, calls);
        recent = new RecentShares(targets);
        verdict = new Verdict(viewpoints.size());
        evidence = new CallEvidence(targets);
        slots = new int[targets];
        scorers = viewpoints.stream()
                .map(viewpoint -> new TargetScorer(this, viewpoint.model()))
                .toArray(TargetScorer[]::new);
        crossBearings = chart == null ? null : new CrossBearings(this, chart, calls);
    }

    public Work work() {
        return work;
    }

    /** Whether a call that several finders heard has yet to teach one of them. */
    public boolean hasLesson() {
        return crossBearings != null && crossBearings.lessons.isWaiting();
    }

    /** Lets one finder learn from the oldest such call. Until then its model is as it was. */
    public void teach() {
        if (crossBearings != null) {
            crossBearings.lessons.teachNext();
        }
    }
}
