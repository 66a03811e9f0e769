package whokeyed.sim.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * How vessels are scattered around own ship.
 *
 * @param sectorDeg the true bearings between which they start
 * @param separationDeg the least difference between two vessels' bearings at the start
 * @param radioForwardM how far a radio's antenna is ahead of its vessel's centre
 * @param heightM of the aircraft
 */
public record FleetPlan(
        Census census,
        Span sectorDeg,
        double separationDeg,
        Span rangeM,
        Span speedMps,
        Span turnDegPerS,
        Span radioForwardM,
        Span heightM) {
    /** How many vessels each sensor sees. They are numbered from 1 in this order. */
    public record Census(int radarOnly, int radarAndAis, int aisOnly, int aircraft, int untracked) {
        public int onRadar() {
            return radarOnly + radarAndAis;
        }

        public int onAis() {
            return radarAndAis + aisOnly;
        }

        public int all() {
            return radarOnly + onAis() + aircraft + untracked;
        }

        /** The same vessels at a station that has no radar. */
        public Census withoutRadar() {
            return new Census(0, 0, onAis(), aircraft, radarOnly + untracked);
        }

        /** The same vessels at a station that has no AIS receiver. */
        public Census withoutAis() {
            return new Census(onRadar(), 0, 0, aircraft, aisOnly + untracked);
        }
    }

    public FleetPlan {
        if (census.all() * separationDeg > sectorDeg.width()) {
            throw new IllegalArgumentException(
                    census.all() + " vessels cannot all be " + separationDeg + " degrees apart");
        }
    }

    List<Vessel> launch(Random random) {
        int count = census.all();
        // Scatter over what the separations leave of the sector, then put the separations back.
        Span slack = new Span(0, sectorDeg.width() - count * separationDeg);
        double[] offsetsDeg = new double[count];
        Arrays.setAll(offsetsDeg, i -> slack.draw(random));
        Arrays.sort(offsetsDeg);
        double rotationDeg = sectorDeg.width() < 360 ? sectorDeg.min() : 360 * random.nextDouble();
        List<Double> bearingsDeg = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            bearingsDeg.add(rotationDeg + offsetsDeg[i] + i * separationDeg);
        }
        Collections.shuffle(bearingsDeg, random);

        List<Vessel> vessels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Position start = Position.ORIGIN.moved(bearingsDeg.get(i), rangeM.draw(random));
            ShipMotion motion =
                    new ShipMotion(start, 360 * random.nextDouble(), speedMps.draw(random), turnDegPerS.draw(random));
            boolean onAis = i >= census.radarOnly() && i < census.radarOnly() + census.onAis();
            boolean flies = i >= census.radarOnly() + census.onAis() && i < count - census.untracked();
            // A fixed size draws nothing, so that scenarios which give none keep their bytes.
            double forwardM = radioForwardM.width() > 0 ? radioForwardM.draw(random) : radioForwardM.min();
            vessels.add(new Vessel(
                    i + 1, motion, forwardM, i < census.onRadar(), onAis, 0, flies ? heightM.draw(random) : 0));
        }
        return vessels;
    }
}
