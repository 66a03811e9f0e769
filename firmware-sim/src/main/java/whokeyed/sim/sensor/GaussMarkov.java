package whokeyed.sim.sensor;

import java.util.Random;

/** A first-order Gauss-Markov process, AR(1), of unit variance: x' = r x + sqrt(1 - r^2) w, with r = exp(-dt / tau). */
public final class GaussMarkov {
    private final double correlationS;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double value;

    GaussMarkov(double correlationS) {
        this.correlationS = correlationS;
    }

    /** Between two values this far apart. A correlation time of 0 makes them independent. */
    public static double correlation(double apartS, double correlationS) {
        return correlationS == 0 ? 0 : StrictMath.exp(-apartS / correlationS);
    }

    double next(double timeS, Random noise) {
        double r = correlation(timeS - lastS, correlationS);
        lastS = timeS;
        value = r * value + Math.sqrt(1 - r * r) * noise.nextGaussian();
        return value;
    }
}
