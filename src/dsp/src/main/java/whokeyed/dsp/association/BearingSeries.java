package whokeyed.dsp.association;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.finder.Deviation;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * One finder's bearings of one call. The latest 32 stay in a window, where they can still be found to be outliers or handed
 * to a second caller. Older ones are folded into a few moments, so neither memory nor work grows with the call's length.
 */
final class BearingSeries {
    static final long NO_STEP = Long.MIN_VALUE;

    /** A reciprocal lies within four sigmas of two bearings, and 5° for the caller's swing, of the centre's opposite. */
    private static final int RECIPROCAL_VARIANCES = 32;

    private static final long RECIPROCAL_SWING_SQUARED = 25 * Q32.ONE;
    private static final long WIDEST_RECIPROCAL_SQUARED = 60 * 60 * Q32.ONE;

    final int finder;
    final FinderModel model;
    final Candidates candidates;
    final BearingWindow window;
    final SettledMoments settled;
    final CallMoments moments;
    final Centre centre;

    /** The gate that meets its bearings with the tracks, if it is this finder that leads the call. */
    @Nullable
    CandidateGate gate;

    /** The latest bearing, corrected for the finder's offset and deviation. */
    int latestBearing;

    /** When its bearings stepped to another direction, while other finders have yet to show whether the caller changed. */
    long stepUs;

    /** How many of the window's entries are being judged, and whether they go to and fro between two directions. */
    int judged;

    boolean alternates;

    private final Q32 q;
    private final BearingNoise noise;
    private final boolean smoothsFinder;
    private final int batchSize;
    private final BearingBatch batch;
    private final Handover handover;
    private final Alternation alternation;
    private final ScatterMeter meter;
    private final TimeMoments headingWeights;
    private final AngleMoments headings = new AngleMoments();

    /** The correction as it was at the first bearing. A call on another channel may change the finder's meanwhile. */
    private final Deviation applied = new Deviation();

    private boolean begun;
    private boolean reverses;
    private boolean settledAlternating;
    private int latestReading;
    private int latestHeading;

    /** By how many bearings the centre's side leads the opposite one. */
    private int lead;

    BearingSeries(int finder, Viewpoint viewpoint, Smoothing smoothing, Q32 q) {
        this.finder = finder;
        this.q = q;
        model = viewpoint.model();
        candidates = viewpoint.candidates();
        batchSize = viewpoint.batchSize();
        noise = model.noise();
        smoothsFinder = smoothing.smoothsFinder();
        batch = new BearingBatch(q);
        window = new BearingWindow(q, noise);
        settled = new SettledMoments(q);
        moments = new CallMoments(q, window, settled, smoothsFinder);
        centre = new Centre(q, window, model.calibration(), applied);
        handover = new Handover(q, window, model);
        alternation = new Alternation(q, window, noise);
        meter = new ScatterMeter(q, window, noise);
        headingWeights = new TimeMoments(q);
    }

    void begin(long nowUs) {
        begun = false;
        restart(nowUs);
    }

    /** As {@link Discriminant#add}. */
    boolean add(long timeUs, int bearing, int heading, long statedVariance) {
        if (begun) {
            noise.observeChange(bearing - heading - latestReading);
        } else {
            begun = true;
            reverses = noise.reverses();
            applied.set(model.calibration().applied());
        }
        long variance = statedVariance == 0 ? noise.variance() : statedVariance;
        latestReading = bearing - heading;
        latestBearing = corrected(bearing, heading);
        latestHeading = heading;
        if (dropsAsReciprocal(bearing, heading, variance)) {
            settled.count++;
            return false;
        }
        addHeading();
        boolean apart = !batch.agrees(latestBearing, variance);
        if (apart) {
            takeBatch();
        }
        batch.add(timeUs, latestBearing, variance);
        if (batch.count < batchSize) {
            return apart;
        }
        takeBatch();
        return true;
    }

    /** Takes an unfinished batch. */
    void finish() {
        if (batch.count > 0) {
            takeBatch();
        }
    }

    /** How many of the finder's bearings are being judged, outliers included. */
    long count() {
        return settled.count + window.members(judged);
    }

    /** Works out the moments of the settled bearings and so many recent ones, and returns whether they give a bearing. */
    boolean prepare(int recent) {
        judged = recent;
        alternates = settledAlternating || alternation.isIn(recent);
        return moments.prepare(recent) && !alternates;
    }

    /**
     * Fills in the prepared call's reading, bearing and variances, and returns what to add to a residual of the corrected
     * bearings to make it one of that reading.
     */
    int describe(CallEvidence evidence) {
        // The bearings have been corrected, but each hypothesis is to make its own correction.
        int correction = applied.at(direction());
        long aboutLine = moments.bearings.aboutLine(q, moments.weights.perTimeSigma());
        noise.assess(
                direction() + correction - latestReading,
                moments.weights.trusted,
                moments.weights.total,
                aboutLine,
                headings.scatter);
        evidence.reading = direction() + correction + noise.shift();
        evidence.bearing = moments.bearings.mean() + noise.shift();
        evidence.variance = noise.meanVariance();
        evidence.correlatedVariance = noise.correlatedVariance();
        return correction + noise.shift();
    }

    /** The variance that the prepared call's bearings share: the site error, and the doubt about the deviation. */
    long sharedVariance() {
        return model.calibration().siteVariance() + model.calibration().variance(applied, direction());
    }

    int meanHeading() {
        return headings.mean();
    }

    /** Teaches the finder how the judged bearings scatter. */
    void teachScatter() {
        if (!alternates) {
            meter.teach(judged);
        }
    }

    /** The index of the first bearing of a second caller, or 0. */
    int findStep() {
        int step = handover.find();
        for (int i = 0; gate != null && i < gate.gatedCount && step > 0; i++) {
            if (handover.isExplainedBy(gate.gated[i], step, centre.sharedVariance)) {
                return 0;
            }
        }
        return step;
    }

    /** Drops the settled bearings and so many recent ones, and carries on with the rest as a call that began at a time. */
    void dropFirst(int recent, long startUs) {
        window.dropFirst(recent);
        forgetPast(startUs);
        if (gate != null) {
            gate.forgetSettled();
        }
        lead = window.size();
        // With nothing kept, the latest heading is another call's.
        if (window.size() > 0 || batch.count > 0) {
            addHeading();
        }
    }

    /** A smoothed finder's one bearing is not known until the call is judged, and is added then. */
    int own(int index) {
        return smoothsFinder ? 0 : window.bearing(index);
    }

    private void restart(long startUs) {
        window.dropFirst(window.size());
        batch.count = 0;
        centre.known = false;
        if (gate != null) {
            gate.clear();
        }
        forgetPast(startUs);
        lead = 0;
        stepUs = NO_STEP;
    }

    private void forgetPast(long startUs) {
        settled.restart(startUs);
        settledAlternating = false;
        moments.restart();
        headingWeights.clear();
        headings.clear();
    }

    private void addHeading() {
        headingWeights.add(0, Q32.ONE);
        headings.add(q, headingWeights, latestHeading, 0);
    }

    private int direction() {
        return moments.bearings.mean() - headings.mean();
    }

    private int corrected(int bearing, int heading) {
        return heading + applied.direction(bearing - heading);
    }

    /**
     * A finder that often reverses can do so for longer than the window's nine would bear. Its reciprocals are dropped,
     * unless they come to outnumber the rest: then it was the rest that was reversed, and the call starts over.
     */
    private boolean dropsAsReciprocal(int bearing, int heading, long variance) {
        long reach = Math.min(WIDEST_RECIPROCAL_SQUARED, RECIPROCAL_VARIANCES * variance + RECIPROCAL_SWING_SQUARED);
        boolean reciprocal = centre.known && centre.squareTo(corrected(bearing + Angles.HALF_TURN, heading)) < reach;
        noise.observeSense(reciprocal);
        if (!reciprocal || !reverses) {
            lead++;
            return false;
        }
        if (--lead >= 0) {
            return true;
        }
        long count = settled.count + window.members(window.size()) + batch.count;
        restart(settled.startUs);
        settled.count = count;
        lead = 1;
        return false;
    }

    private void takeBatch() {
        if (gate != null) {
            gate.follow();
        }
        if (window.size() == BearingWindow.CAPACITY) {
            settleOldest();
        }
        window.add(batch);
        batch.count = 0;
        boolean recentred = centre.meetNewest(latestHeading);
        if (gate != null) {
            gate.meetNewest(recentred);
        }
    }

    /** Moves the oldest bearing out of the window and into the moments. */
    private void settleOldest() {
        settledAlternating = settledAlternating || alternation.isIn(window.size());
        if (window.weight(0) > 0) {
            settled.weights.add(settled.seconds(window.timeUs(0)), window.weight(0));
            settled.weights.trusted = q.add(settled.weights.trusted, window.trust(0));
            settled.bearings.add(q, settled.weights, window.bearing(0), 0);
            if (gate != null) {
                gate.settleOldest();
            }
        }
        settled.count += window.members(1);
        window.dropFirst(1);
        moments.slide();
    }
}
