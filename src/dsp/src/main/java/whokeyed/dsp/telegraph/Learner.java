package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * Drives a filter with a model that it learns from the stream.
 *
 * <pre>
 * SEARCHING ── an excursion ──► ON_TRIAL ── two levels beat noise by 40 nats ──► SETTLED
 *     ▲                            │                                                │
 *     └──────── no progress ───────┴──────────────── the levels merge ──────────────┘
 * </pre>
 *
 * Only a settled model makes edges. While searching, the filter is told that the level is low.
 */
final class Learner {
    /** The noise must stay between these, in the scale's units. Otherwise the scale is set again. */
    static final long SMALLEST_SIGMA = Q32.ONE >> 14;

    private static final long LARGEST_SIGMA = Q32.ONE << 14;
    private static final long FARTHEST_MEAN = Q32.ONE << 23;

    /** Evidence that settles the matter whatever the filter believed. */
    static final long SURE = 64 * LogOdds.ONE;

    private static final long PROOF = 40 * Q32.ONE;
    private static final long LONGEST_TRIAL = 16_384;

    /** No noise with one hump splits into two levels this far apart, whatever its spectrum. */
    private static final long PLAIN_CONTRAST = 6 * Q32.ONE;

    private static final long PLAIN_SAMPLES = 128;
    private static final long FAINTEST_CONTRAST = Q32.ONE / 5;
    private static final int WEAK_CALLER_SIGMAS = 6;
    private static final int WEAK_CALLER_SAMPLES = 5;

    private enum Phase {
        SEARCHING,
        ON_TRIAL,
        SETTLED
    }

    private final WonhamFilter filter;
    private final Noise noise;
    private final Excursions excursions;
    private Phase phase = Phase.SEARCHING;

    private long lead;
    private long leadOverShuffled;
    private long samplesOnTrial;
    private int samplesAboveLow;
    private long seedFrom = -1;
    private long seedAt = -1;
    private long modelFrom;

    final TwoLevels levels;

    Learner(Q32 q, WonhamFilter filter) {
        this.filter = filter;
        noise = new Noise(q);
        excursions = new Excursions(q);
        levels = new TwoLevels(q, filter);
    }

    /** Starts again on a new scale, with the noise as guessed from some samples. */
    void start(long mean, long sigma, long samples) {
        phase = Phase.SEARCHING;

        noise.start(mean, sigma, samples);
        excursions.clear();
    }

    boolean settled() {
        return phase == Phase.SETTLED;
    }

    /** Runs the filter on a scaled sample. Returns false when the stream has outgrown the scale or the model. */
    boolean add(long sample, long sigmaFloor) {
        if (phase == Phase.SETTLED) {
            return follow(sample, sigmaFloor);
        }
        if (excursions.add(sample, noise.level) && isNews(excursions.mean)) {
            levels.start(noise, excursions.mean, excursions.length, sigmaFloor);
            seed(excursions.mean > noise.level.mean, excursions.length);
            phase = Phase.ON_TRIAL;
            modelFrom = seedFrom;
            lead = 0;
            leadOverShuffled = 0;
            samplesOnTrial = 0;
        } else if (phase == Phase.ON_TRIAL) {
            tryOut(sample, sigmaFloor);
        } else {
            filter.weigh(-SURE);
        }
        noise.add(sample, sigmaFloor);
        return noise.level.sigma > SMALLEST_SIGMA && fitsScale(noise.level);
    }

    /** A level that was found by a test began where the test's excursion did, and not at its alarm. */
    long backdate(long index) {
        return index > seedFrom && index <= seedAt ? seedFrom : Math.max(index, modelFrom);
    }

    /** Whether a sample was filtered with the present model, and not with an earlier guess. */
    boolean covers(long index) {
        return index >= modelFrom;
    }

    private boolean isNews(long mean) {
        return phase == Phase.SEARCHING || mean < levels.bottom() || mean > levels.top();
    }

    private void seed(boolean high, long length) {
        filter.weigh(high ? SURE : -SURE);
        seedAt = filter.index();
        seedFrom = seedAt - length + 1;
        samplesAboveLow = -1;
    }

    private void tryOut(long sample, long sigmaFloor) {
        long foreseen = levels.logDensity(sample, filter.switching.predict(filter.logOdds()));
        lead = Q32.clamp(lead + foreseen - noise.logDensity(sample), 0, 2 * PROOF);
        // Two levels also fit lopsided or coarse noise better than one does. A signal's levels must last, too.
        leadOverShuffled =
                Q32.clamp(leadOverShuffled + foreseen - levels.logDensity(sample, filter.switching.prior()), 0, PROOF);
        levels.add(sample, sigmaFloor);
        samplesOnTrial++;
        long contrast = levels.contrast();
        boolean proven = contrast > PLAIN_CONTRAST
                ? (lead > PROOF || samplesOnTrial > PLAIN_SAMPLES) && filter.switching.lingers()
                : lead > PROOF && leadOverShuffled > PROOF / 2;
        if (contrast < FAINTEST_CONTRAST || (samplesOnTrial > LONGEST_TRIAL && lead < PROOF / 4)) {
            phase = Phase.SEARCHING;
        } else if (proven) {
            phase = Phase.SETTLED;
        }
    }

    private boolean follow(long sample, long sigmaFloor) {
        if (hearsWeakCaller(sample)) {
            levels.restartHigh(sample, sigmaFloor);
            seed(true, WEAK_CALLER_SAMPLES);
            return true;
        }
        if (!levels.add(sample, sigmaFloor)) {
            return true;
        }
        long contrast = levels.contrast();
        boolean distinct = contrast > (filter.switching.lingers() ? FAINTEST_CONTRAST : PLAIN_CONTRAST / 2);
        return distinct && fitsScale(levels.low) && fitsScale(levels.high);
    }

    /**
     * A caller far weaker than the last is nearer the low level than the high one, yet plainly not noise. The count is
     * held at -1 from each call until the signal is back at the low level, so that a slow decay is not taken for one.
     */
    private boolean hearsWeakCaller(long sample) {
        long above = sample - levels.low.mean;
        if (filter.logOdds() > 0) {
            samplesAboveLow = -1;
        } else if (above < levels.low.sigma || samplesAboveLow >= 0) {
            samplesAboveLow = above > WEAK_CALLER_SIGMAS * levels.low.sigma ? samplesAboveLow + 1 : 0;
        }
        return samplesAboveLow >= WEAK_CALLER_SAMPLES;
    }

    private static boolean fitsScale(RunningLevel level) {
        return level.sigma < LARGEST_SIGMA && Math.abs(level.mean) < FARTHEST_MEAN;
    }
}
