package whokeyed.sim.world;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * How the channel is used: one caller at a time.
 *
 * @param memoryless whether lengths and gaps are exponential, with the means of their spans, as in a telegraph signal
 */
public record RadioTraffic(double firstS, Span lengthS, Span gapS, boolean memoryless, Callers callers) {
    /** The silence kept at the end of a run, so that the last call is heard to end. */
    private static final double CLOSING_SILENCE_S = 0.5;

    List<Transmission> schedule(List<Vessel> vessels, double durationS, Random random) {
        List<Transmission> transmissions = new ArrayList<>();
        List<Vessel> waiting = new ArrayList<>();
        double startS = firstS;
        while (!vessels.isEmpty()) {
            double endS = startS + draw(lengthS, random);
            if (endS > durationS - CLOSING_SILENCE_S) {
                break;
            }
            if (callers.atRandom()) {
                waiting.add(callers.draw(vessels, random));
            } else if (waiting.isEmpty()) {
                waiting.addAll(vessels);
                Collections.shuffle(waiting, random);
            }
            transmissions.add(new Transmission(waiting.remove(waiting.size() - 1), startS, endS));
            startS = endS + draw(gapS, random);
        }
        return transmissions;
    }

    private double draw(Span span, Random random) {
        return memoryless ? -span.mean() * StrictMath.log(1 - random.nextDouble()) : span.draw(random);
    }
}
