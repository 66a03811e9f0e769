package whokeyed.dsp.telegraph;

import java.util.Arrays;
import whokeyed.dsp.curve.Parabolas;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * Wonham filters for channels that are sampled together and share one fixed model, such as the inputs of one converter.
 *
 * <p>Samples, results and error limits are those of a {@link WonhamFilter}. Because the model never changes, the whole
 * predict step is tabulated for it, on the same grid as the probability, and one index serves both. The tables take 70
 * to 180 kB, more for rarer switches.
 */
public final class WonhamBank {
    /** This far beyond the odds of a switch, more certainty changes no result. */
    private static final int MARGIN = 23;

    private final Scale scale = new Scale();
    private final Levels levels = new Levels(new Q32());
    private final long[] increments;
    private final long[] probabilities;
    private final long top;

    /** Each channel's log-odds in Q40, predicted to its next sample and counted from the bottom of the tables. */
    private final long[] predicted;

    /** Starts this many channels at the stationary odds. */
    public WonhamBank(LevelModel model, int channels) {
        if (channels < 1) {
            throw new IllegalArgumentException("a bank needs at least one channel, not " + channels);
        }
        levels.set(model, scale);
        double a = model.rise();
        double b = model.fall();
        int below = MARGIN - (int) StrictMath.log(a);
        int span = below + MARGIN - (int) StrictMath.log(b);
        // L + increment = ln( ((1-b) eᴸ + a) / (b eᴸ + 1 - a) )
        increments = Parabolas.fit(
                x -> StrictMath.log((1 - b + a * StrictMath.exp(below - x)) / (1 - a + b * StrictMath.exp(x - below))),
                span);
        probabilities = Parabolas.fit(x -> 1 / (1 + StrictMath.exp(below - x)), span);
        top = span * LogOdds.ONE - 1;
        predicted = new long[channels];
        Arrays.fill(predicted, Math.round((below + StrictMath.log(a / b)) * LogOdds.ONE));
    }

    /**
     * Takes a sample, or {@link WonhamFilter#MISSING}, for each channel, and gives each channel's probability of the high
     * level in Q32. The two arrays may be the same.
     */
    public void update(long[] samples, long[] posteriors) {
        for (int channel = 0; channel < predicted.length; channel++) {
            long sample = samples[channel];
            long evidence = sample == WonhamFilter.MISSING ? 0 : levels.evidence(scale.apply(sample));
            long logOdds = Q32.clamp(predicted[channel] + evidence, 0, top);
            long increment = Parabolas.at(increments, logOdds);
            posteriors[channel] = (Parabolas.at(probabilities, logOdds) + 128) >> 8;
            predicted[channel] = logOdds + increment;
        }
    }
}
