package whokeyed.sim.world;

import java.util.Random;

/** The bounds of a uniform draw. */
public record Span(double min, double max) {
    public double mean() {
        return (min + max) / 2;
    }

    public double draw(Random random) {
        return min + (max - min) * random.nextDouble();
    }
}
