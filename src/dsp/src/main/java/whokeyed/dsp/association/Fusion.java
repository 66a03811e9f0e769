package whokeyed.dsp.association;

import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;

/**
 * Gives every target, and "none of them", its probability from several lines of bearing. All targets pass a {@link Screen},
 * and the 32 likeliest are then weighed in full by a {@link SharedError}. The priors are those of the most trusted finder.
 */
final class Fusion {
    static final int SHORTLIST = 32;

    /** The likeliest targets, as indices into the workspace's evidence, which holds the probabilities. */
    final int[] shortlist = new int[SHORTLIST];

    int shortlisted;

    final UntrackedCaller untracked;
    final Cut cut;

    private final Q32 q;
    private final Workspace shared;
    private final CallEvidence evidence;
    private final PlanView chart;
    private final Screen screen;
    private final SharedError error;
    private final Placement vessel = new Placement();
    private final long[] densities = new long[UntrackedCaller.ANCHORS];
    private final long[] logWeights;

    Fusion(Workspace shared, PlanView chart) {
        this.shared = shared;
        this.chart = chart;
        q = shared.q;
        evidence = shared.evidence;
        int finders = shared.viewpoints.length;
        screen = new Screen(q, finders);
        error = new SharedError(q, finders);
        untracked = new UntrackedCaller(q, error);
        cut = new Cut(q, finders);
        logWeights = new long[shared.slots.length];
    }

    /** Weighs at least one line of a call that began at a time. It puts the lines in order, the most trusted first. */
    void weigh(LineOfBearing[] lines, int count, long startUs) {
        sort(lines, count);
        listTargets(shared.viewpoints[lines[0].finder].candidates(), startUs);
        for (int anchor = Math.min(count, UntrackedCaller.ANCHORS) - 1; anchor >= 0; anchor--) {
            lines[anchor].describe(evidence);
            densities[anchor] = calibration(lines[anchor]).prior(evidence);
        }
        untracked.clear();
        screen.prepare(lines, count);
        shortlisted = 0;
        for (int j = 0; j < evidence.count; j++) {
            place(shared.slots[j], lines[0]);
            logWeights[j] = Elementary.log(evidence.residuals[j].prior) + screen.weigh(vessel, lines, count, untracked);
            offer(j);
        }
        for (int rank = 0; rank < shortlisted; rank++) {
            int j = shortlist[rank];
            place(shared.slots[j], lines[0]);
            logWeights[j] = Elementary.log(evidence.residuals[j].prior) + error.ofVessel(vessel, lines, count);
        }
        normalise(untracked.weigh(lines, count, densities));
        shared.work.crossing(count, evidence.count);
    }

    /** By line, the probability that it is astray if the vessel in a slot is the caller. */
    long[] astrayFrom(int slot, LineOfBearing[] lines, int count) {
        place(slot, lines[0]);
        error.ofVessel(vessel, lines, count);
        return error.astray;
    }

    private Calibration calibration(LineOfBearing line) {
        return shared.viewpoints[line.finder].model().calibration();
    }

    private void place(int slot, LineOfBearing trusted) {
        chart.placeVessel(slot, trusted.timeUs, vessel);
        calibration(trusted)
                .widen(vessel, shared.viewpoints[trusted.finder].candidates().isOnRadarAlone(slot));
    }

    private static void sort(LineOfBearing[] lines, int count) {
        for (int i = 1; i < count; i++) {
            LineOfBearing line = lines[i];
            int at = i;
            for (; at > 0 && lines[at - 1].error.core < line.error.core; at--) {
                lines[at] = lines[at - 1];
            }
            lines[at] = line;
        }
    }

    private void listTargets(Candidates candidates, long startUs) {
        evidence.count = 0;
        for (int slot = 0; slot < shared.slots.length; slot++) {
            if (candidates.generation(slot, startUs) != 0) {
                shared.slots[evidence.count] = slot;
                CallEvidence.Residual target = evidence.residuals[evidence.count++];
                target.recentShare = shared.recent.get(slot);
                target.weight = candidates.priorWeight(slot, startUs);
            }
        }
    }

    private void offer(int j) {
        if (shortlisted == SHORTLIST && logWeights[j] <= logWeights[shortlist[SHORTLIST - 1]]) {
            return;
        }
        shortlisted = Math.min(SHORTLIST, shortlisted + 1);
        int at = shortlisted - 1;
        for (; at > 0 && logWeights[shortlist[at - 1]] < logWeights[j]; at--) {
            shortlist[at] = shortlist[at - 1];
        }
        shortlist[at] = j;
    }

    /** The screen flatters a target, so none that it has left out counts for more than the best that it let in. */
    private void normalise(long logNone) {
        long best = shortlisted == 0 ? logNone : Long.MIN_VALUE;
        for (int rank = 0; rank < shortlisted; rank++) {
            best = Math.max(best, logWeights[shortlist[rank]]);
        }
        long top = Math.max(best, logNone);
        long none = Elementary.exp(logNone - top);
        long total = none;
        for (int j = 0; j < evidence.count; j++) {
            evidence.residuals[j].probability = Elementary.exp(Math.min(best, logWeights[j]) - top);
            total += evidence.residuals[j].probability;
        }
        long scale = q.div(Q32.ONE, total);
        evidence.none = Q32.part(none, scale);
        for (int j = 0; j < evidence.count; j++) {
            evidence.residuals[j].probability = Q32.part(evidence.residuals[j].probability, scale);
        }
    }
}
