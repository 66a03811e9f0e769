package whokeyed.reference.association;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** Decides from the steps in each finder's bearings whether the caller has changed. */
final class ReferenceStepVote {
    private static final double OPEN_S = 2 + 0.5e-6;
    private static final int FEWEST_BEFORE_A_STEP = 10;

    private final List<ReferenceBearingSeries> all;
    private final Map<ReferenceBearingSeries, Double> stepTimes = new HashMap<>();

    /** The finders whose vote is open, each with the number of its bearings before its step. */
    private final Map<ReferenceBearingSeries, Integer> open = new HashMap<>();

    ReferenceStepVote(List<ReferenceBearingSeries> all) {
        this.all = all;
    }

    void clear() {
        stepTimes.clear();
        open.clear();
    }

    /** Looks at a finder that has a new bearing, and returns when the second caller began, if there is one. */
    OptionalDouble count(ReferenceBearingSeries latest) {
        CallBearings bearings = latest.bearings();
        int step = latest.findStep();
        if (step == 0) {
            if (open.remove(latest) != null) {
                stepTimes.remove(latest);
            }
            return OptionalDouble.empty();
        }
        double time = bearings.get(step).time();
        open.put(latest, step);
        stepTimes.put(latest, time);
        Predicate<ReferenceBearingSeries> steps =
                one -> Math.abs(stepTimes.getOrDefault(one, Double.NaN) - time) <= OPEN_S;
        long hearing =
                all.stream().filter(steps.or(one -> one.bearings().spans(time))).count();
        if (2 * all.stream().filter(steps).count() >= hearing) {
            return OptionalDouble.of(time);
        }
        boolean leavesWindow =
                bearings.size() >= CallBearings.WINDOW && step - bearings.firstRecent() <= FEWEST_BEFORE_A_STEP;
        if (leavesWindow || bearings.get(bearings.size() - 1).time() - time > OPEN_S) {
            latest.disown(step);
            open.remove(latest);
        }
        return OptionalDouble.empty();
    }

    /** Whether a finder has stepped, and the others have yet to follow or not. */
    boolean isOpen(ReferenceBearingSeries one) {
        return open.containsKey(one);
    }

    /** How many of a finder's bearings are the first caller's, given when the second began. */
    int before(ReferenceBearingSeries one, double change) {
        return open.getOrDefault(one, one.bearings().countBefore(change));
    }
}
