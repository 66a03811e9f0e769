package whokeyed.analysis.fitting;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * Subtracts mains hum from a stream, in bounded memory. The waveform and its frequency are estimated afresh in windows
 * that overlap by half, and faded from one to the next, so both may wander. Unlike a notch filter it does not ring after
 * an edge: given a model, it takes the switching out of a window before it looks for the hum.
 */
public final class HumRemover implements DoubleConsumer {
    private static final int WINDOW_CYCLES = 100;
    private static final int LONGEST_WINDOW = 1 << 21;
    private static final int FEWEST_CYCLES = 3;
    private static final int REFINEMENTS = 2;

    private final double nominal;
    private final @Nullable TelegraphModel model;
    private final DoubleConsumer out;
    private final double[] window;
    private double[] taper = {};
    private double[] work = {};
    private double[] pHigh = {};
    private int held;
    private @Nullable Hum previous;

    /** Passes each sample to {@code out}, up to a window late. NaN is a missing sample. */
    public HumRemover(double cyclesPerSample, @Nullable TelegraphModel model, DoubleConsumer out) {
        nominal = cyclesPerSample;
        this.model = model;
        this.out = out;
        window = new double[2 * (int) (Math.min(LONGEST_WINDOW, WINDOW_CYCLES / cyclesPerSample) / 2)];
    }

    /** Whether a frequency is clear of half the sample rate, and fits into a window often enough. */
    public static boolean canRemove(double cyclesPerSample) {
        return cyclesPerSample < 0.48 && cyclesPerSample * LONGEST_WINDOW >= 2 * FEWEST_CYCLES;
    }

    static void clean(double[] samples, double cyclesPerSample, @Nullable TelegraphModel model, double[] clean) {
        int[] next = {0};
        HumRemover remover = new HumRemover(cyclesPerSample, model, sample -> clean[next[0]++] = sample);
        Arrays.stream(samples).forEach(remover);
        remover.finish();
    }

    @Override
    public void accept(double sample) {
        window[held++] = sample;
        if (held == window.length) {
            held /= 2;
            Hum hum = estimate(window);
            release(hum, held);
            System.arraycopy(window, held, window, 0, held);
            previous = hum;
        }
    }

    /**
     * Passes on the samples still held.
     *
     * @throws IllegalArgumentException when the whole stream was too short to show the hum
     */
    public void finish() {
        if (held * nominal < FEWEST_CYCLES) {
            throw new IllegalArgumentException("removing hum takes " + FEWEST_CYCLES + " cycles of it or more");
        }
        release(estimate(Arrays.copyOf(window, held)), held);
    }

    private void release(Hum hum, int count) {
        int half = window.length / 2;
        for (int i = 0; i < count; i++) {
            double now = hum.at(i);
            double before = previous == null || i >= half ? now : previous.at(i + half);
            out.accept(window[i] - before - (now - before) * i / half);
        }
    }

    private Hum estimate(double[] samples) {
        int n = samples.length;
        if (taper.length != n) {
            taper = new double[n];
            work = new double[n];
            pHigh = new double[n];
            Arrays.setAll(taper, i -> 1 - Math.cos(2 * Math.PI * (i + 0.5) / n));
        }
        System.arraycopy(samples, 0, work, 0, n);
        Hum hum = estimateFromWork();
        for (int round = 0; model != null && round < REFINEMENTS; round++) {
            for (int i = 0; i < n; i++) {
                work[i] = samples[i] - hum.at(i);
            }
            // Until the hum is known well, what is left of it is noise too.
            double gap = model.high() - model.low();
            double sigmaLow = Math.max(model.sigmaLow(), gap / 10);
            double sigmaHigh = Math.max(model.sigmaHigh(), gap / 10);
            Expectation.smooth(
                    new TelegraphModel(model.low(), model.high(), sigmaLow, sigmaHigh, model.rise(), model.fall()),
                    work,
                    pHigh);
            for (int i = 0; i < n; i++) {
                work[i] = samples[i] - gap * pHigh[i];
            }
            hum = estimateFromWork();
        }
        return hum;
    }

    private Hum estimateFromWork() {
        // Steps of the golden ratio spread the probe evenly, and fall in with no period of the hum.
        double[] probe = new double[Math.min(work.length, 101)];
        Arrays.setAll(probe, i -> work[(int) (i * 0.618034 % 1 * work.length)]);
        double[] sorted = Spread.sorted(probe);
        int last = sorted.length - 1;
        double centre = last < 0 ? 0 : sorted[last / 2];
        double reach = last < 0 ? 0 : 3 * (sorted[last - last / 20] - sorted[last / 20]);
        double sum = 0;
        double weight = Double.MIN_NORMAL;
        for (int i = 0; i < work.length; i++) {
            // An outlier would put a ripple on the whole window.
            work[i] = Math.abs(work[i] - centre) <= reach ? work[i] - centre : Double.NaN;
            if (!Double.isNaN(work[i])) {
                sum += taper[i] * work[i];
                weight += taper[i];
            }
        }
        double mean = sum / weight;
        double gain = work.length / Math.max(1, weight);
        for (int i = 0; i < work.length; i++) {
            work[i] = Double.isNaN(work[i]) ? 0 : (work[i] - mean) * taper[i] * gain;
        }
        return new Hum(work, Hum.frequency(work, nominal));
    }
}
