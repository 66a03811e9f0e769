package whokeyed.sim.world;

import java.util.Random;

/** The bounds of a uniform draw. */
public record Span(double min, double max) {
    public double mean() {
        return (min + max) / 2;
    }

    public double width() {
        return max - min;
    }

    public double draw(Random random) {
        return min + width() * random.nextDouble();
    }
}
