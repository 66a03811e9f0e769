package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Q32;

/**
 * The evidence of a raw sample under a given model.
 *
 * <p>With equal sigmas it is a line, (high - low) (y - middle) / σ², whose slope has 30 bits or more. Unequal sigmas, and
 * a sample that is missing or overwhelming, go the long way through the {@link Scale} and the {@link Levels}.
 */
final class LogLikelihoodRatio {
    /** The line reaches evidence of at least half of this, and no more. */
    private static final double STRONG = 512;

    private static final int FACTOR_BITS = 31;

    /** No sample comes near this. */
    private static final long NOWHERE = 3L << 61;

    final Scale scale = new Scale();
    final Levels levels;

    /** The line weighs the 2^widthBits samples from the lowest up, which makes the test for one a shift. */
    private final long lowest;

    private final int widthBits;
    private final int split;
    private final long slope;
    private final long intercept;

    LogLikelihoodRatio(LevelModel model, Q32 q) {
        long origin = Math.round((model.low() + model.high()) / 2);
        double low = model.low() - (double) origin;
        double high = model.high() - (double) origin;
        int unitBits = Math.getExponent(Math.min(model.sigmaLow(), model.sigmaHigh()));
        scale.set(origin, unitBits);
        levels = new Levels(q);
        levels.set(
                Q32.of(Math.scalb(low, -unitBits)),
                Q32.of(Math.scalb(high, -unitBits)),
                Q32.of(Math.scalb(model.sigmaLow(), -unitBits)),
                Q32.of(Math.scalb(model.sigmaHigh(), -unitBits)));
        double perCount = (model.high() - model.low()) / (model.sigmaLow() * model.sigmaLow());
        int reachBits = Math.getExponent(STRONG / perCount);
        boolean straight = model.sigmaLow() == model.sigmaHigh() && reachBits >= 1 && reachBits <= 60;
        widthBits = straight ? reachBits + 1 : 1;
        lowest = straight ? origin - (1L << reachBits) : NOWHERE;
        split = Math.max(0, widthBits - FACTOR_BITS);
        slope = Math.round(Math.scalb(perCount, StepTable.POSITION_BITS + split));
        intercept = Math.round(Math.scalb(-perCount * (low + high) / 2, StepTable.POSITION_BITS)) - product(origin);
    }

    /** The evidence of any sample, in Q40. */
    long evidence(long sample) {
        if (offLine(sample) == 0) {
            return lineQ52(sample) >> StepTable.FINER;
        }
        return sample == WonhamFilter.MISSING ? 0 : levels.evidence(scale.apply(sample));
    }

    /** Zero for a sample that the line can weigh, and otherwise negative. */
    long offLine(long sample) {
        return -((sample - lowest) >>> widthBits);
    }

    /** The evidence of a sample on the line. It fits a long, so it is right even where its terms wrap. */
    long lineQ52(long sample) {
        return intercept + product(sample);
    }

    /** Wide samples are multiplied in two parts. A 128-bit product is a call in the quick compiler, and never a vector. */
    private long product(long sample) {
        if (split == 0) {
            return sample * slope;
        }
        return (sample >> split) * slope + (((sample & ((1L << split) - 1)) * slope) >> split);
    }
}
