package whokeyed.sim.world;

import java.util.Random;

/** The bounds of a uniform draw. */
public record Span(double min, double max) {
    double draw(Random random) {
        return min + (max - min) * random.nextDouble();
    }
}
