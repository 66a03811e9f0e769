package whokeyed.cli.filter;

import java.util.List;
import whokeyed.runtime.settings.BadInputException;

/** The RMS amplitude of a sound in consecutive windows, each about its own mean so that an offset does not count. */
final class AudioEnvelope implements SampleSource {
    /** A window of 5 ms holds a cycle of any tone in a voice channel, and is short beside a dot of fast Morse. */
    static final double USUAL_HZ = 200;

    private static final int FEWEST_IN_WINDOW = 4;

    private final SampleSource sound;
    private final double soundHz;
    private final double rateHz;

    private long windows;
    private long taken;
    private boolean ended;
    private double value;

    AudioEnvelope(SampleSource sound, double rateHz) {
        this.sound = sound;
        this.rateHz = rateHz;
        soundHz = sound.rate().hz();
        if (rateHz * FEWEST_IN_WINDOW > soundHz) {
            throw new BadInputException(sound.name() + ": too few samples for an envelope at " + Model.text(rateHz)
                    + " a second; give --rate " + Model.text(soundHz / FEWEST_IN_WINDOW) + " or less");
        }
    }

    @Override
    public String name() {
        return sound.name();
    }

    @Override
    public String valueName() {
        return "envelope of " + sound.valueName();
    }

    @Override
    public Rate rate() {
        return new Rate(rateHz, true, "");
    }

    @Override
    public String advice() {
        return "check --column, or try a lower --rate";
    }

    /** A last window that is under half full is a missing sample, as it would be noisier than the rest. */
    @Override
    public boolean next() {
        long start = taken;
        long end = Math.round((windows + 1) * soundHz / rateHz);
        double mean = 0;
        double squares = 0;
        long present = 0;
        while (taken < end && !ended) {
            ended = !sound.next();
            taken += ended ? 0 : 1;
            double sample = ended ? Double.NaN : sound.value();
            if (!Double.isNaN(sample)) {
                double deviation = sample - mean;
                mean += deviation / (double) ++present;
                squares += deviation * (sample - mean);
            }
        }
        windows++;
        value = 2 * present >= end - start ? Math.sqrt(squares / (double) present) : Double.NaN;
        return taken > start;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double timeS() {
        return (windows - 1) / rateHz;
    }

    @Override
    public List<String> takeNotes() {
        return sound.takeNotes();
    }

    @Override
    public void close() {
        sound.close();
    }
}
