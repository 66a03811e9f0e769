package whokeyed.dsp.association;

import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * Sets a call's moments against every target, and has the {@link FinderModel} turn that into probabilities.
 *
 * <p>The drift's likelihood ratio is 1 outside the gate. Inside it, if the largest is over e⁷, all are scaled down
 * together.
 */
final class TargetScorer {
    /** A target's drift may be e⁷ times likelier than an untracked caller's at most, which keeps the sums in range. */
    private static final long LARGEST_LOG_RATIO = 7 * Q32.ONE;

    private final Q32 q;
    private final FinderModel finder;
    private final CandidateGate gate;
    private final CallMoments moments;
    private final boolean weighsDrift;
    private final DriftLikelihood drift;
    private final CallEvidence evidence;
    /** The target behind each of the evidence's residuals. */
    private final Candidate[] listed;

    TargetScorer(Q32 q, FinderModel finder, CandidateGate gate, CallMoments moments, boolean weighsDrift) {
        this.q = q;
        this.finder = finder;
        this.gate = gate;
        this.moments = moments;
        this.weighsDrift = weighsDrift;
        drift = new DriftLikelihood(q, finder);
        evidence = new CallEvidence(gate.bySlot.length);
        listed = new Candidate[gate.bySlot.length];
    }

    /** The verdict on a call with no usable bearing is the prior. */
    void abstain(Verdict verdict) {
        verdict.none = Q32.ONE;
        for (Candidate candidate : gate.bySlot) {
            verdict.none = candidate.generation == 0
                    ? verdict.none
                    : finder.calibration().untracked();
        }
    }

    /** Judges the call whose moments have been prepared, and which came on these headings. */
    void score(AngleMoments headings, Verdict verdict) {
        Calibration calibration = finder.calibration();
        BearingNoise noise = finder.noise();
        int direction = moments.bearings.mean() - headings.mean();
        // The bearings have been corrected, but each hypothesis is to make its own correction.
        int correction = calibration.applied().at(direction);
        long aboutLine = moments.bearings.aboutLine(q, moments.weights.perTimeSigma());
        noise.assess(
                direction + correction, moments.weights.trusted, moments.weights.total, aboutLine, headings.scatter);
        evidence.reading = direction + correction + noise.shift();
        evidence.bearing = moments.bearings.mean() + noise.shift();
        evidence.variance = noise.meanVariance();
        evidence.correlatedVariance = noise.correlatedVariance();
        listResiduals(correction + noise.shift());
        weighDrifts();
        finder.weigh(evidence);

        verdict.bearing = evidence.bearing;
        verdict.variance =
                evidence.variance + calibration.siteVariance() + calibration.variance(calibration.applied(), direction);
        verdict.none = evidence.none;
        for (int j = 0; j < evidence.count; j++) {
            verdict.offer(listed[j].slot, evidence.residuals[j].probability);
        }
    }

    /** Teaches the finder's model the call that was last scored. */
    void teach() {
        for (int j = 0; j < evidence.count; j++) {
            listed[j].recentShare = evidence.residuals[j].nextRecentShare();
            if (weighsDrift && listed[j].gated && moments.weights.perTimeSigma() > 0) {
                drift.teach(listed[j], evidence.residuals[j].probability);
            }
        }
        finder.learn(evidence);
    }

    private void listResiduals(int added) {
        evidence.count = 0;
        for (Candidate candidate : gate.bySlot) {
            if (candidate.generation != 0) {
                listed[evidence.count] = candidate;
                CallEvidence.Residual residual = evidence.residuals[evidence.count++];
                residual.angle = added
                        + (candidate.gated
                                ? moments.mean(candidate)
                                : moments.bearings.mean() - candidate.atCentre.bearing);
                residual.trackVariance =
                        candidate.gated ? moments.trackVariance(candidate) : candidate.atCentre.variance;
                residual.perSquareMetre = candidate.perSquareMetre;
                residual.onRadarAlone = candidate.onRadarAlone;
                residual.recentShare = candidate.recentShare;
                residual.driftRatio = Q32.ONE;
            }
        }
    }

    /** A target outside the gate has no drift of its own, and is taken to swing as an untracked caller would. */
    private void weighDrifts() {
        if (!weighsDrift) {
            return;
        }
        long timeVariance = moments.weights.timeVariance;
        long ofNone = drift.ofNone(moments.bearings.drift(q, moments.weights.perTimeSigma()), timeVariance);
        long none = ofNone;
        for (int j = 0; j < evidence.count; j++) {
            Candidate candidate = listed[j];
            if (candidate.gated) {
                candidate.drift = moments.drift(candidate);
                candidate.driftVariance = drift.variance(evidence.residuals[j].trackVariance, timeVariance);
                candidate.driftLogLikelihood = drift.ofTarget(candidate.drift, candidate.driftVariance, ofNone);
                none = Math.max(none, candidate.driftLogLikelihood - LARGEST_LOG_RATIO);
            }
        }
        for (int j = 0; j < evidence.count; j++) {
            if (listed[j].gated) {
                evidence.residuals[j].driftRatio = Elementary.exp(listed[j].driftLogLikelihood - none);
            }
        }
    }
}
