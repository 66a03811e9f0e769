package whokeyed.dsp.association;

/**
 * Decides, from the steps in each finder's bearings, whether the caller has changed. It has when at least half of the
 * finders that hear the call step within two seconds of each other. A finder in line with both callers does not step.
 *
 * <p>A step that the others do not follow is that finder's own: it has begun or ceased to hear another transmitter. Its
 * bearings count for nothing while the vote is open, and afterwards only those since the step do.
 */
final class StepVote {
    private static final long OPEN_US = 2_000_000;

    private final BearingSeries[] series;

    /** By finder: how many of its window's entries came before its step, when that was last found. */
    private final int[] before;

    private boolean loneStep;

    StepVote(BearingSeries[] series) {
        this.series = series;
        before = new int[series.length];
    }

    void clear() {
        loneStep = false;
        for (BearingSeries each : series) {
            each.stepUs = BearingSeries.NO_STEP;
            before[each.finder] = 0;
        }
    }

    /** Looks at a finder that has a new bearing, and returns when the second caller began, if there is one. */
    long count(BearingSeries latest) {
        BearingWindow window = latest.window;
        long nowUs = window.timeUs(window.size() - 1);
        int step = latest.findStep();
        boolean wasTorn = isTorn(latest);
        before[latest.finder] = step;
        if (step > 0) {
            latest.stepUs = window.timeUs(step);
        } else if (wasTorn) {
            latest.stepUs = BearingSeries.NO_STEP;
        }
        if (step == 0) {
            return BearingSeries.NO_STEP;
        }
        if (isCarried(latest.stepUs)) {
            return latest.stepUs;
        }
        // The step must not leave the window, or both of its sides would be settled together.
        if (nowUs - latest.stepUs > OPEN_US
                || (window.size() == BearingWindow.CAPACITY && step <= 2 * Handover.FEWEST_ON_A_SIDE)) {
            long count = latest.settled.count + window.members(step);
            latest.dropFirst(step, latest.settled.startUs);
            latest.settled.count = count;
            before[latest.finder] = 0;
            loneStep = true;
        }
        return BearingSeries.NO_STEP;
    }

    /** How many of a finder's recent bearings are the first caller's, given when the second began. */
    int before(BearingSeries one, long changeUs) {
        return before[one.finder] > 0 ? before[one.finder] : one.window.countBefore(changeUs);
    }

    /** Whether a finder's window holds both sides of a step. */
    boolean isTorn(BearingSeries one) {
        return before[one.finder] > 0;
    }

    /** Whether a finder has stepped, and the caller has not changed. */
    boolean hasLoneStep() {
        return loneStep;
    }

    private boolean isCarried(long stepUs) {
        int hearing = 0;
        int stepping = 0;
        for (BearingSeries each : series) {
            int size = each.window.size();
            boolean steps = each.stepUs != BearingSeries.NO_STEP && Math.abs(each.stepUs - stepUs) <= OPEN_US;
            boolean spans = size > 0
                    && each.window.timeUs(size - 1) >= stepUs
                    && (each.settled.count > 0 || each.window.timeUs(0) < stepUs);
            hearing += steps || spans ? 1 : 0;
            stepping += steps ? 1 : 0;
        }
        return 2 * stepping >= hearing;
    }
}
