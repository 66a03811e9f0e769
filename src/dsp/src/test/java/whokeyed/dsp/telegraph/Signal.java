package whokeyed.dsp.telegraph;

import java.util.SplittableRandom;
import whokeyed.reference.telegraph.TelegraphModel;

/** A seeded draw from a model. */
final class Signal {
    private final SplittableRandom random;
    private LevelModel model;
    boolean high;

    Signal(LevelModel model, long seed) {
        this.model = model;
        this.random = new SplittableRandom(seed);
    }

    /** Levels 0 and 10⁶, this many sigmas apart. */
    static LevelModel model(double contrast, double rise, double fall) {
        return new LevelModel(0, 1e6, 1e6 / contrast, 1e6 / contrast, rise, fall);
    }

    static TelegraphModel inDouble(LevelModel m) {
        return new TelegraphModel(m.low(), m.high(), m.sigmaLow(), m.sigmaHigh(), m.rise(), m.fall());
    }

    long next() {
        high ^= random.nextDouble() < (high ? model.fall() : model.rise());
        return hold();
    }

    /** A sample with no chance of a switch. */
    long hold() {
        return Math.round(
                high
                        ? random.nextGaussian(model.high(), model.sigmaHigh())
                        : random.nextGaussian(model.low(), model.sigmaLow()));
    }

    void become(LevelModel newModel) {
        model = newModel;
    }
}
