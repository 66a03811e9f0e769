package whokeyed.dsp.association;

import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.finder.ErrorMixture;
import whokeyed.dsp.math.Q32;

/** Judges a call that several finders have heard. */
final class CrossBearings {
    final Lessons lessons;

    private final Workspace shared;
    private final PlanView chart;
    private final Fusion fusion;

    /** Of the call that was last judged. */
    private LineOfBearing[] lines;

    private int count;
    private long startUs;

    CrossBearings(Workspace shared, PlanView chart, int calls) {
        this.shared = shared;
        this.chart = chart;
        fusion = new Fusion(shared, chart);
        lessons = new Lessons(shared, fusion, calls);
        lines = Lessons.lines(shared.viewpoints.length);
    }

    /** Completes a verdict that holds what each finder has heard. */
    void judge(BearingSeries[] series, Verdict verdict) {
        count = 0;
        for (BearingSeries each : series) {
            if (verdict.heard(each.finder).hasBearing) {
                lines[count++].take(each, chart, shared.evidence);
                startUs = each.settled.startUs;
            }
        }
        fusion.weigh(lines, count, startUs);
        verdict.none = shared.evidence.none;
        for (int rank = 0; rank < fusion.shortlisted; rank++) {
            int j = fusion.shortlist[rank];
            verdict.offer(shared.slots[j], shared.evidence.residuals[j].probability);
        }
        if (verdict.target() == Verdict.NONE) {
            fusion.cut.place(lines, count, fusion.untracked, verdict.fix());
            markAgreement(fusion.untracked.astray, verdict);
        } else {
            markAgreement(fusion.astrayFrom(verdict.target(), lines, count), verdict);
        }
    }

    /** Learns who calls from the call that was last judged, and leaves the finders' errors for {@link #lessons}. */
    void teach(Verdict verdict) {
        CallEvidence evidence = shared.evidence;
        for (int i = 0; i < count; i++) {
            lines[i].describe(evidence);
            shared.viewpoints[lines[i].finder].model().learnCallers(evidence);
        }
        shared.work.sightings(count * evidence.count);
        for (int j = 0; j < evidence.count; j++) {
            shared.recent.set(shared.slots[j], evidence.residuals[j].nextRecentShare());
        }
        if (count > 1) {
            lines = lessons.add(lines, count, startUs, verdict.none);
        }
    }

    /** A line that misses is a sign of a second transmitter, as far as the finder's own doubt does not explain it. */
    private void markAgreement(long[] astray, Verdict verdict) {
        long wrong = 0;
        int first = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            boolean agrees = astray[i] < Q32.ONE / 2;
            verdict.heard(lines[i].finder).agrees = agrees;
            first = agrees ? Math.min(first, lines[i].finder) : first;
            ErrorMixture error = lines[i].error;
            wrong += agrees ? 0 : Q32.part(astray[i], Q32.share(Math.min(error.wrong, error.astray), error.astray));
        }
        verdict.finder = first == Integer.MAX_VALUE ? lines[0].finder : first;
        verdict.overlap |= wrong > Q32.ONE / 2;
    }
}
