package whokeyed.sim.world;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** How the channel is used: one caller at a time, and each vessel once before any calls again. */
public record RadioTraffic(double firstS, Span lengthS, Span gapS) {
    /** The silence kept at the end of a run, so that the last call is heard to end. */
    private static final double CLOSING_SILENCE_S = 0.5;

    public List<Transmission> schedule(List<Vessel> vessels, double durationS, Random random) {
        List<Transmission> transmissions = new ArrayList<>();
        List<Vessel> waiting = new ArrayList<>();
        double startS = firstS;
        while (!vessels.isEmpty()) {
            double endS = startS + lengthS.draw(random);
            if (endS > durationS - CLOSING_SILENCE_S) {
                break;
            }
            if (waiting.isEmpty()) {
                waiting.addAll(vessels);
                Collections.shuffle(waiting, random);
            }
            transmissions.add(new Transmission(waiting.remove(waiting.size() - 1), startS, endS));
            startS = endS + gapS.draw(random);
        }
        return transmissions;
    }
}
