package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * The evidence of a raw sample under a given model, in Q40.
 *
 * <p>With equal sigmas it is one product, (high - low) (y - middle) / σ². Unequal sigmas, and a sample that is missing or
 * overwhelming, go the long way through the {@link Scale} and the {@link Levels}.
 */
final class Weigher {
    /** The strongest evidence that the one product gives. */
    private static final double STRONG = 512;

    final Scale scale = new Scale();
    final Levels levels;

    private final long origin;
    private final long reach;
    private final int up;
    private final long slope;
    private final long atOrigin;

    Weigher(LevelModel model, Q32 q) {
        double middle = (model.low() + model.high()) / 2;
        origin = Math.round(middle);
        int unitBits = Math.getExponent(Math.min(model.sigmaLow(), model.sigmaHigh()));
        scale.set(origin, unitBits);
        levels = new Levels(q);
        levels.set(
                Q32.of(Math.scalb(model.low() - (double) origin, -unitBits)),
                Q32.of(Math.scalb(model.high() - (double) origin, -unitBits)),
                Q32.of(Math.scalb(model.sigmaLow(), -unitBits)),
                Q32.of(Math.scalb(model.sigmaHigh(), -unitBits)));
        double perCount = (model.high() - model.low()) / (model.sigmaLow() * model.sigmaLow());
        reach = model.sigmaLow() == model.sigmaHigh() ? (long) Math.min(0x1p60, STRONG / perCount) : 0;
        up = Long.numberOfLeadingZeros(reach) - 1;
        slope = Math.round(Math.scalb(perCount, LogOdds.FRACTION_BITS + 64 - up));
        atOrigin = Math.round(perCount * ((double) origin - middle) * LogOdds.ONE);
    }

    long evidence(long sample) {
        long offset = sample - origin;
        if (offset < reach && offset > -reach) {
            return atOrigin + Math.multiplyHigh(offset << up, slope);
        }
        return sample == WonhamFilter.MISSING ? 0 : levels.evidence(scale.apply(sample));
    }
}
