package whokeyed.dsp.telegraph;

import org.jspecify.annotations.Nullable;

/** Takes a raw sample to the filter: through the scale, the hum canceller if any, and the learner if any. */
final class FrontEnd {

    private final WonhamFilter filter;
    private final @Nullable HumCanceller hum;
    private final @Nullable Learner learner;
    private final AutoScaler autoScaler;
    private final Resolution resolution = new Resolution();
    private boolean ranged;

    FrontEnd(WonhamFilter filter, @Nullable HumCanceller hum, @Nullable Learner learner) {

        this.filter = filter;
        this.hum = hum;
        this.learner = learner;
        autoScaler = new AutoScaler(filter.scale);
        ranged = learner == null;
    }

    /** Whether the filter's word can be taken yet. */
    boolean ready() {
        return ranged && (hum == null || hum.settled()) && (learner == null || learner.settled());
    }

    void relearn() {
        if (learner != null) {
            ranged = false;
            autoScaler.restart();
        }
    }

    void skip(long samples) {
        filter.skip(samples);
        if (hum != null) {
            hum.skip(samples);
        }
    }

    void add(long sample) {
        if (hum == null && learner == null) {
            filter.update(sample);
        } else if (sample == WonhamFilter.MISSING) {
            filter.weigh(0);
            if (hum != null) {
                hum.skip(1);
            }
        } else if (ranged || range(sample)) {
            addScaled(filter.scale.apply(sample));
        } else {
            filter.weigh(-Learner.SURE);
        }
    }

    private boolean range(long sample) {
        ranged = autoScaler.add(sample);
        if (ranged && learner != null) {
            learner.start(0, autoScaler.spread(), autoScaler.count());
            resolution.restart();
            if (hum != null) {
                hum.restart();
            }
        }
        return ranged;
    }

    private void addScaled(long scaled) {
        long sample = hum == null ? scaled : hum.clean(scaled);
        if (hum != null && !hum.settled()) {
            filter.weigh(-Learner.SURE);
            hum.adapt(sample - filter.levels.between(0));
            if (hum.settled() && learner != null) {
                learner.start(hum.offset() + filter.levels.between(0), hum.noise(), autoScaler.count());
            }
            return;
        }
        if (learner == null) {
            filter.observe(sample);
        } else {
            resolution.add(scaled);
            ranged = learner.add(sample, resolution.sigmaFloor());
            if (!ranged) {
                autoScaler.restart();
            }
        }
        if (hum != null) {
            long high = ready() ? filter.probability() : 0;
            hum.adapt(sample - filter.levels.between(high));
        }
    }
}
