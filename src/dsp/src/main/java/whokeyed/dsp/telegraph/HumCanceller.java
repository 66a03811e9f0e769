package whokeyed.dsp.telegraph;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Takes mains hum out of scaled samples: least mean squares on a sine and a cosine at harmonics 1, 2, 3, 5 and 7.
 *
 * <p>It learns from what is left when the detected level is taken out too, so the signal's edges do not ring through it
 * as they would through a notch. It remembers 16 cycles, and follows the mains frequency within 2%.
 */
final class HumCanceller {
    private static final int[] HARMONICS = {1, 2, 3, 5, 7};
    private static final int MEMORY_CYCLES = 16;
    private static final int SETTLING_CYCLES = 4;
    private static final int SHORTEST_MEMORY = 128;
    private static final int TUNING_SAMPLES = 32;

    private final Q32 q;
    private final int[] harmonics;
    private final long[] waves;
    private final long[] weights;
    private final long memory;
    private final long settling;
    private final long nominalStep;
    private long step;
    private long phase;
    private long count;
    private long offset;
    private long typicalError;
    private int lastAngle;

    /** Harmonics that alias to nearly nothing are left out, since they would cancel the signal. */
    HumCanceller(double cyclesPerSample, Q32 q) {
        double seen = alias(cyclesPerSample);
        if (!(seen >= Math.max(1e-6, cyclesPerSample / 20))) {
            throw new IllegalArgumentException(
                    "at this sample rate the hum looks like a steady level, and cannot be removed");
        }
        this.q = q;
        int[] kept = new int[HARMONICS.length];
        int size = 0;
        for (int harmonic : HARMONICS) {
            if (alias(harmonic * cyclesPerSample) >= seen / 2) {
                kept[size++] = harmonic;
            }
        }
        harmonics = Arrays.copyOf(kept, size);
        waves = new long[2 * size];
        weights = new long[2 * size];
        memory = Math.max(SHORTEST_MEMORY, Math.round(MEMORY_CYCLES / seen));
        settling = memory * SETTLING_CYCLES / MEMORY_CYCLES;
        nominalStep = Math.round(cyclesPerSample * 0x1p48);
        restart();
    }

    private static double alias(double cyclesPerSample) {
        return Math.abs(cyclesPerSample - Math.rint(cyclesPerSample));
    }

    void restart() {
        Arrays.fill(weights, 0);
        step = nominalStep;
        count = 0;
        offset = 0;
        typicalError = Q32.ONE;
    }

    /** Whether it has had time to find the hum. */
    boolean settled() {
        return count >= settling;
    }

    /** The mean of the residuals. */
    long offset() {
        return offset;
    }

    /** Roughly their sigma. */
    long noise() {
        return typicalError + typicalError / 4;
    }

    /** The phase is in turns with 48 fraction bits; what overflows is whole turns. */
    void skip(long samples) {
        phase += samples * step;
    }

    /** Returns the next sample without its hum. */
    long clean(long sample) {
        phase += step;
        long hum = 0;
        for (int i = 0; i < harmonics.length; i++) {
            int angle = (int) (phase >> 16) * harmonics[i];
            waves[2 * i] = Angles.sin(angle);
            waves[2 * i + 1] = Angles.cos(angle);
            hum = q.add(hum, q.mul(weights[2 * i], waves[2 * i]) + q.mul(weights[2 * i + 1], waves[2 * i + 1]));
        }
        return sample - hum;
    }

    /** Learns from the last cleaned sample less the level that it is believed to have. */
    void adapt(long residual) {
        long span = Math.min(memory, memory / MEMORY_CYCLES / 2 + 2L * waves.length + ++count / 8);
        long error = Q32.clamp(residual - offset, -6 * typicalError, 6 * typicalError);
        typicalError += (Math.abs(error) + Learner.SMALLEST_SIGMA - typicalError) / 32;
        offset += error / span;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = q.add(weights[i], q.mul(2 * error / span, waves[i]));
        }
        if (count % TUNING_SAMPLES == 0) {
            tune(span);
        }
    }

    /** When the frequency is off, the fundamental's weights turn. A quarter of the gain damps the loop critically. */
    private void tune(long span) {
        int angle = Angles.atan2(weights[1], weights[0]);
        if (count >= settling / 2) {
            long pull = ((long) (angle - lastAngle) << 16) / (4 * span);
            step = Q32.clamp(step + pull, nominalStep - nominalStep / 50, nominalStep + nominalStep / 50);
        }
        lastAngle = angle;
    }
}
