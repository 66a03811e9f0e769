package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * How much a finder reads high, in the classical form of a compass's deviation:
 *
 * <pre>
 * δ(θ) = A + B sin θ + C cos θ + D sin 2θ + E cos 2θ = h(θ)·x
 * </pre>
 *
 * θ is the caller's true direction from the bow, and A the mounting offset, of any size.
 */
public final class Deviation implements StateCursor.Persistent {
    static final int TERMS = 5;
    private static final long LARGEST_HARMONIC = 20 * Q32.ONE;
    /** Each round shrinks the error by the curve's slope, which is a fifth on a badly sited finder. */
    private static final int INVERSION_ROUNDS = 3;

    /** A to E. */
    final long[] x = new long[TERMS];

    private final long[] h = new long[TERMS];

    /** No deviation. */
    public Deviation() {}

    /** Fills in h(θ). */
    static void basis(int direction, long[] h) {
        h[0] = Q32.ONE;
        h[1] = Angles.sin(direction);
        h[2] = Angles.cos(direction);
        h[3] = 2 * Q32.part(h[1], h[2]);
        h[4] = Q32.ONE - 2 * Q32.part(h[1], h[1]);
    }

    /** The degrees in [-180, 180) that are the same angle. */
    static long wrap(long degrees) {
        return Angles.degreesQ32(Angles.ofDegreesQ32(degrees));
    }

    /** A, in Q32 degrees. */
    public long offset() {
        return x[0];
    }

    /** δ(θ) − A, in Q32 degrees. */
    public long harmonics(int direction) {
        basis(direction, h);
        return dot(x, 0, h) - x[0];
    }

    /** The five values from an index on, times h. */
    static long dot(long[] values, int from, long[] h) {
        long sum = 0;
        for (int i = 0; i < TERMS; i++) {
            sum += Q32.part(values[from + i], h[i]);
        }
        return sum;
    }

    /** δ(θ), as a binary angle. */
    public int at(int direction) {
        return Angles.ofDegreesQ32(x[0] + harmonics(direction));
    }

    /** The θ at which the finder gives a reading: θ = reading − δ(θ), by iteration from reading − A. */
    public int direction(int reading) {
        int direction = reading - Angles.ofDegreesQ32(x[0]);
        for (int round = 0; round < INVERSION_ROUNDS; round++) {
            direction = reading - at(direction);
        }
        return direction;
    }

    /** The mean of (δ − A)² round the circle. */
    long meanSquare(Q32 q) {
        return (q.square(x[1]) + q.square(x[2]) + q.square(x[3]) + q.square(x[4])) / 2;
    }

    public void set(Deviation other) {
        System.arraycopy(other.x, 0, x, 0, TERMS);
    }

    /** Brings the terms back within their limits after a change. */
    void limit() {
        x[0] = wrap(x[0]);
        for (int i = 1; i < TERMS; i++) {
            x[i] = Q32.clamp(x[i], -LARGEST_HARMONIC, LARGEST_HARMONIC);
        }
    }

    @Override
    public void walk(StateCursor cursor) {
        for (int i = 0; i < TERMS; i++) {
            long largest = i == 0 ? 180 * Q32.ONE : LARGEST_HARMONIC;
            x[i] = cursor.word(x[i], -largest, largest);
        }
    }
}
