package whokeyed.sim.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * How vessels are scattered around own ship.
 *
 * @param separationDeg the least difference between two vessels' bearings at the start
 */
public record Fleet(Census census, double separationDeg, Span rangeM, Span speedMps, Span turnDegPerS) {
    /** How many vessels each sensor sees. They are numbered from 1 in this order. */
    public record Census(int radarOnly, int radarAndAis, int aisOnly, int untracked) {
        public int onRadar() {
            return radarOnly + radarAndAis;
        }

        public int onAis() {
            return radarAndAis + aisOnly;
        }

        int all() {
            return radarOnly + onAis() + untracked;
        }

        /** The same vessels at a station that has no radar. */
        public Census withoutRadar() {
            return new Census(0, 0, onAis(), radarOnly + untracked);
        }

        /** The same vessels at a station that has no AIS receiver. */
        public Census withoutAis() {
            return new Census(onRadar(), 0, 0, aisOnly + untracked);
        }
    }

    public Fleet {
        if (census.all() * separationDeg > 360) {
            throw new IllegalArgumentException(
                    census.all() + " vessels cannot all be " + separationDeg + " degrees apart");
        }
    }

    List<Vessel> launch(Random random) {
        int count = census.all();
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
            boolean onAis = i >= census.radarOnly() && i < count - census.untracked();
            vessels.add(new Vessel(i + 1, motion, i < census.onRadar(), onAis));
        }
        return vessels;
    }
}
