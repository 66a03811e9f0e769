package whokeyed.sim.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * How vessels are scattered around own ship.
 *
 * @param tracked how many the radar sees
 * @param untracked how many more it does not
 * @param separationDeg the least difference between two vessels' bearings at the start
 */
public record Fleet(int tracked, int untracked, double separationDeg, Span rangeM, Span speedMps, Span turnDegPerS) {
    public Fleet {
        if ((tracked + untracked) * separationDeg > 360) {
            throw new IllegalArgumentException(
                    (tracked + untracked) + " vessels cannot all be " + separationDeg + " degrees apart");
        }
    }

    public List<Vessel> launch(Random random) {
        int count = tracked + untracked;
        // Scatter over what the separations leave of the circle, then put the separations back.
        Span slack = new Span(0, 360 - count * separationDeg);
        double[] offsetsDeg = new double[count];
        Arrays.setAll(offsetsDeg, i -> slack.draw(random));
        Arrays.sort(offsetsDeg);
        double rotationDeg = 360 * random.nextDouble();
        List<Double> bearingsDeg = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            bearingsDeg.add(rotationDeg + offsetsDeg[i] + i * separationDeg);
        }
        Collections.shuffle(bearingsDeg, random);

        List<Vessel> vessels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Position start = Position.ORIGIN.moved(bearingsDeg.get(i), rangeM.draw(random));
            Motion motion =
                    new Motion(start, 360 * random.nextDouble(), speedMps.draw(random), turnDegPerS.draw(random));
            vessels.add(new Vessel(i + 1, motion, i < tracked));
        }
        return vessels;
    }
}
