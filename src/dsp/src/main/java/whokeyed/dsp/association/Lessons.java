package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/**
 * The calls that several finders have heard, waiting to teach each of them in turn. That is how finders calibrate each other.
 *
 * <p>The call is weighed again without the finder's own line. What the others then say of the caller is that finder's prior:
 * mostly one vessel, where alone it would have had to try them all. Where settled finders place an untracked caller, that
 * fix is one more target. Whatever is not on the shortlist counts as a caller who may be anywhere.
 */
final class Lessons {
    /** A fix is only so sure to be the caller's. */
    private static final long FIX_SHARE = Q32.of(0.8);

    private static final class Lesson {
        private LineOfBearing[] lines;
        private int count;
        private int taught;
        private long startUs;
        private long none;

        Lesson(int finders) {
            lines = lines(finders);
        }
    }

    private final Workspace shared;
    private final Fusion fusion;
    private final Lesson[] queue;
    private final LineOfBearing[] others;
    private final CallEvidence guided = new CallEvidence(Fusion.SHORTLIST + 1);
    private final Sighting sighting = new Sighting();
    private final CrossFix fix = new CrossFix();
    private int first;
    private int size;

    Lessons(Workspace shared, Fusion fusion, int calls) {
        this.shared = shared;
        this.fusion = fusion;
        queue = new Lesson[2 * calls];
        Arrays.setAll(queue, index -> new Lesson(shared.viewpoints.length));
        others = new LineOfBearing[shared.viewpoints.length];
        guided.guided = true;
    }

    static LineOfBearing[] lines(int count) {
        LineOfBearing[] lines = new LineOfBearing[count];
        Arrays.setAll(lines, index -> new LineOfBearing());
        return lines;
    }

    boolean isWaiting() {
        return size > 0;
    }

    /** Keeps a call's lines, and returns as many spare ones. When too many calls wait, it learns nothing from this one. */
    LineOfBearing[] add(LineOfBearing[] lines, int count, long startUs, long none) {
        if (size == queue.length) {
            return lines;
        }
        Lesson lesson = queue[(first + size++) % queue.length];
        LineOfBearing[] spare = lesson.lines;
        lesson.lines = lines;
        lesson.count = count;
        lesson.taught = 0;
        lesson.startUs = startUs;
        lesson.none = none;
        return spare;
    }

    void teachNext() {
        if (size == 0) {
            return;
        }
        Lesson lesson = queue[first];
        LineOfBearing pupil = lesson.lines[lesson.taught++];
        int count = 0;
        for (int i = 0; i < lesson.count; i++) {
            if (lesson.lines[i] != pupil) {
                others[count++] = lesson.lines[i];
            }
        }
        fusion.weigh(others, count, lesson.startUs);
        Viewpoint viewpoint = shared.viewpoints[pupil.finder];
        pupil.describe(guided);
        guided.none = lesson.none;
        guided.count = 0;
        guided.priorOfNone = Q32.ONE;
        listTargets(pupil, viewpoint.candidates());
        listFix(pupil, count);
        viewpoint.model().learnGuided(guided);
        shared.work.weighings(4 * guided.count + 100);
        if (lesson.taught == lesson.count) {
            first = (first + 1) % queue.length;
            size--;
        }
    }

    private void listTargets(LineOfBearing pupil, Candidates candidates) {
        for (int rank = 0; rank < fusion.shortlisted; rank++) {
            int j = fusion.shortlist[rank];
            int slot = shared.slots[j];
            candidates.sight(slot, pupil.timeUs, true, sighting);
            CallEvidence.Residual target = add(pupil, shared.evidence.residuals[j].probability);
            target.perSquareMetre = CandidateGate.perSquareMetre(shared.q, candidates.range(slot, pupil.timeUs));
            target.onRadarAlone = candidates.isOnRadarAlone(slot);
        }
    }

    private void listFix(LineOfBearing pupil, int count) {
        for (int i = 0; i < count; i++) {
            if (!shared.viewpoints[others[i].finder].model().calibration().isSettled()) {
                return;
            }
        }
        fusion.cut.place(others, count, fusion.untracked, fix);
        if (fix.quality == CrossFix.Quality.GOOD) {
            sighting.bearing =
                    Angles.atan2(fix.position.east - pupil.origin.east, fix.position.north - pupil.origin.north);
            sighting.variance = fusion.cut.varianceFrom(fix, pupil.origin);
            CallEvidence.Residual target = add(pupil, Q32.part(shared.evidence.none, FIX_SHARE));
            target.perSquareMetre = 0;
            target.onRadarAlone = false;
        }
    }

    /** Lists the sighting as a target. */
    private CallEvidence.Residual add(LineOfBearing pupil, long prior) {
        CallEvidence.Residual target = guided.residuals[guided.count++];
        target.angle = guided.reading + pupil.heading - sighting.bearing;
        target.trackVariance = sighting.variance;
        target.driftRatio = Q32.ONE;
        target.prior = prior;
        guided.priorOfNone = Math.max(0, guided.priorOfNone - prior);
        return target;
    }
}
