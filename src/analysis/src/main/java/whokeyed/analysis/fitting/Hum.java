package whokeyed.analysis.fitting;

import java.util.Arrays;

/**
 * The mains waveform over a stretch short enough for its frequency to be steady. Samples are folded on to one cycle, so
 * the work for each does not grow with the number of harmonics.
 */
final class Hum {
    private static final int PHASES = 256;
    private static final int HARMONICS = 13;

    /** A rectifier's hum can be all second harmonic, and a transformer's mostly third. */
    private static final int SEARCHED_HARMONICS = 3;

    private static final double GREATEST_DETUNING = 0.02;
    private static final double[] COS = new double[PHASES];
    private static final double[] SIN = new double[PHASES];

    static {
        Arrays.setAll(COS, i -> Math.cos(2 * Math.PI * i / PHASES));
        Arrays.setAll(SIN, i -> Math.sin(2 * Math.PI * i / PHASES));
    }

    private final double cyclesPerSample;
    private final double[] cycle = new double[PHASES + 1];

    /** {@code weighted} has zero mean, and has been multiplied by a taper whose mean is 1. */
    Hum(double[] weighted, double cyclesPerSample) {
        this.cyclesPerSample = cyclesPerSample;
        double[] folded = new double[PHASES + 1];
        for (int i = 0; i < weighted.length; i++) {
            double phase = phase(i * cyclesPerSample);
            int bin = (int) phase;
            folded[bin] += weighted[i] * (bin + 1 - phase);
            folded[bin + 1] += weighted[i] * (phase - bin);
        }
        for (int harmonic = 1; harmonic <= HARMONICS && HumRemover.canRemove(harmonic * cyclesPerSample); harmonic++) {
            double inPhase = 0;
            double quadrature = 0;
            for (int bin = 0; bin <= PHASES; bin++) {
                inPhase += folded[bin] * COS[bin * harmonic % PHASES];
                quadrature += folded[bin] * SIN[bin * harmonic % PHASES];
            }
            // Each of the two linear interpolations weakens a harmonic by sinc².
            double x = Math.PI * harmonic / PHASES;
            double gain = 2 * Math.pow(x / Math.sin(x), 4) / weighted.length;
            for (int bin = 0; bin <= PHASES; bin++) {
                cycle[bin] +=
                        gain * (inPhase * COS[bin * harmonic % PHASES] + quadrature * SIN[bin * harmonic % PHASES]);
            }
        }
    }

    /** The hum at a sample, counted from the start of the stretch. */
    double at(int sample) {
        double phase = phase(sample * cyclesPerSample);
        int bin = (int) phase;
        return cycle[bin] + (cycle[bin + 1] - cycle[bin]) * (phase - bin);
    }

    /** The frequency near the nominal one at which the first harmonics have the most power. */
    static double frequency(double[] weighted, double nominal) {
        int block = (int) Math.ceil(2 / nominal);
        int harmonics = (int) Math.max(1, Math.min(SEARCHED_HARMONICS, 0.45 / nominal));
        double[][] blocks = new double[harmonics][2 * (weighted.length / block + 1)];
        for (int i = 0; i < weighted.length; i++) {
            int bin = (int) phase(i * nominal);
            int at = 2 * (i / block);
            for (int h = 0; h < harmonics; h++) {
                blocks[h][at] += weighted[i] * COS[bin * (h + 1) % PHASES];
                blocks[h][at + 1] -= weighted[i] * SIN[bin * (h + 1) % PHASES];
            }
        }
        double step = 0.25 / weighted.length;
        int reach = (int) (GREATEST_DETUNING * nominal / step);
        double best = 0;
        for (int zoom = 0; zoom < 5; zoom++) {
            double centre = best;
            double most = -1;
            for (int i = -reach; i <= reach; i++) {
                double power = power(blocks, (centre + i * step) * block);
                if (power > most) {
                    most = power;
                    best = centre + i * step;
                }
            }
            step /= 4;
            reach = Math.min(reach, 2);
        }
        return nominal + best;
    }

    private static double power(double[][] blocks, double cyclesPerBlock) {
        double power = 0;
        for (int h = 0; h < blocks.length; h++) {
            double cos = Math.cos(2 * Math.PI * (h + 1) * cyclesPerBlock);
            double sin = Math.sin(2 * Math.PI * (h + 1) * cyclesPerBlock);
            double re = 0;
            double im = 0;
            for (int at = 0; at < blocks[h].length; at += 2) {
                double turned = re * cos - im * sin;
                im = re * sin + im * cos + blocks[h][at + 1];
                re = turned + blocks[h][at];
            }
            power += re * re + im * im;
        }
        return power;
    }

    private static double phase(double cycles) {
        return Math.min((cycles - Math.floor(cycles)) * PHASES, Math.nextDown((double) PHASES));
    }
}
