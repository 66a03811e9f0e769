package whokeyed.dsp.telegraph;

import java.util.Arrays;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * Wonham filters for channels that are sampled together and share one model, such as the inputs of one converter.
 * Samples, results and error limits are those of a {@link WonhamFilter}. A channel's whole state is one number.
 */
public final class WonhamBank {
    private final LogLikelihoodRatio likelihoodRatio;
    private final StepTable table;

    /** Each channel's position in the table, predicted to its next sample. */
    private final long[] predicted;

    private final long[] positions;

    /** Starts this many channels at the stationary odds. */
    public WonhamBank(LevelModel model, int channels) {
        if (channels < 1) {
            throw new IllegalArgumentException("a bank needs at least one channel, not " + channels);
        }
        likelihoodRatio = new LogLikelihoodRatio(model, new Q32());
        table = StepTable.of(model);
        predicted = new long[channels];
        positions = new long[channels];
        Arrays.fill(predicted, table.position(Math.round(StrictMath.log(model.rise() / model.fall()) * LogOdds.ONE)));
    }

    /**
     * Takes a sample, or {@link WonhamFilter#MISSING}, for each channel, and gives each channel's probability of the high
     * level in Q32. The two arrays may be the same.
     */
    public void update(long[] samples, long[] posteriors) {
        // A short loop without a branch is vectorised. A sample that needs a branch makes its position negative.
        for (int channel = 0; channel < predicted.length; channel++) {
            long sample = samples[channel];
            positions[channel] =
                    (predicted[channel] + likelihoodRatio.lineQ52(sample)) | likelihoodRatio.offLine(sample);
        }
        for (int channel = 0; channel < predicted.length; channel++) {
            long position = positions[channel];
            if (!table.holds(position)) {
                position = table.hold(
                        predicted[channel] + (likelihoodRatio.evidence(samples[channel]) << StepTable.FINER));
            }
            long probability = table.probability(position);
            predicted[channel] = table.predict(position);
            posteriors[channel] = probability;
        }
    }
}
