package whokeyed.dsp.association;

import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * Sets one finder's bearings of a call against every target, and has its {@link FinderModel} turn that into probabilities.
 *
 * <p>The drift's likelihood ratio is 1 outside the gate. Inside it, if the largest is over e⁷, all are scaled down together.
 */
final class TargetScorer {
    /** A target's drift may be e⁷ times likelier than an untracked caller's at most, which keeps the sums in range. */
    private static final long LARGEST_LOG_RATIO = 7 * Q32.ONE;

    private final Q32 q;
    private final FinderModel finder;
    private final RecentShares recent;
    private final boolean weighsDrift;
    private final DriftLikelihood drift;
    private final CallEvidence evidence;

    /** The target behind each of the evidence's residuals. */
    private final int[] slots;

    private final StraySignals strays;

    TargetScorer(Workspace shared, FinderModel finder) {
        this.finder = finder;
        q = shared.q;
        recent = shared.recent;
        weighsDrift = !shared.smoothing.smoothsFinder();
        drift = new DriftLikelihood(q, finder);
        evidence = shared.evidence;
        slots = shared.slots;
        strays = new StraySignals(shared, finder);
    }

    /** The verdict on a call with no usable bearing is the prior. */
    void abstain(CandidateGate gate, Verdict verdict) {
        verdict.none = Q32.ONE;
        for (Candidate candidate : gate.bySlot) {
            verdict.none = candidate.generation == 0
                    ? verdict.none
                    : finder.calibration().untracked();
        }
    }

    /** Judges the call whose moments have been prepared. */
    void score(CandidateGate gate, Verdict verdict) {
        int added = gate.series.describe(evidence);
        listResiduals(gate, added);
        if (weighsDrift) {
            weighDrifts(gate);
        }
        finder.weigh(evidence);
        strays.offer(gate, verdict, added);
    }

    /** Teaches the finder's model the call that was last scored. */
    void teach(CandidateGate gate) {
        for (int j = 0; j < evidence.count; j++) {
            recent.set(slots[j], evidence.residuals[j].nextRecentShare());
            Trail trail = gate.bySlot[slots[j]].trail;
            if (weighsDrift && trail != null && gate.series.moments.weights.perTimeSigma() > 0) {
                drift.teach(trail, evidence.residuals[j].probability);
            }
        }
        finder.learn(evidence);
    }

    private void listResiduals(CandidateGate gate, int added) {
        CallMoments moments = gate.series.moments;
        evidence.count = 0;
        for (Candidate candidate : gate.bySlot) {
            if (candidate.generation != 0) {
                Trail trail = candidate.trail;
                slots[evidence.count] = candidate.slot;
                CallEvidence.Residual residual = evidence.residuals[evidence.count++];
                residual.angle = added
                        + (trail != null ? moments.mean(trail) : moments.bearings.mean() - candidate.atCentre.bearing);
                residual.trackVariance = trail != null ? moments.trackVariance(trail) : candidate.atCentre.variance;
                residual.perSquareMetre = candidate.perSquareMetre;
                residual.onRadarAlone = candidate.onRadarAlone;
                residual.recentShare = recent.get(candidate.slot);
                residual.weight = gate.series.candidates.priorWeight(candidate.slot, gate.series.settled.startUs);
                residual.driftRatio = Q32.ONE;
            }
        }
    }

    /** A target outside the gate has no drift of its own, and is taken to swing as an untracked caller would. */
    private void weighDrifts(CandidateGate gate) {
        CallMoments moments = gate.series.moments;
        long timeVariance = moments.weights.timeVariance;
        long ofNone = drift.ofNone(moments.bearings.drift(q, moments.weights.perTimeSigma()), timeVariance);
        long none = ofNone;
        for (int j = 0; j < evidence.count; j++) {
            Trail trail = gate.bySlot[slots[j]].trail;
            if (trail != null) {
                trail.drift = moments.drift(trail);
                trail.driftVariance = drift.variance(evidence.residuals[j].trackVariance, timeVariance);
                trail.driftLogLikelihood = drift.ofTarget(trail.drift, trail.driftVariance, ofNone);
                none = Math.max(none, trail.driftLogLikelihood - LARGEST_LOG_RATIO);
            }
        }
        for (int j = 0; j < evidence.count; j++) {
            Trail trail = gate.bySlot[slots[j]].trail;
            if (trail != null) {
                evidence.residuals[j].driftRatio = Elementary.exp(trail.driftLogLikelihood - none);
            }
        }
    }
}
