package whokeyed.hil.verdict;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Edge;
import whokeyed.hil.scenario.ProcessorSettings;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/**
 * Gives the reference the processor's own edges, which {@link LearnedChecks} holds to the reference's. It is told each as late as the
 * processor was, because a bearing waits for the carrier, and meets the tracks as they are by then.
 */
final class ProcessorCarrier {
    private final ProcessorSettings model;
    private final Deque<Edge> edges;
    private final SampleTrace posteriors;

    /** The place in that trace of each message's last sample. */
    private final IdentityHashMap<SensorReading, Integer> lastSamples = new IdentityHashMap<>();

    private boolean on;
    private double knownS = Double.NEGATIVE_INFINITY;

    ProcessorCarrier(ProcessorSettings model, Observations seen) {
        this.model = model;
        edges = new ArrayDeque<>(seen.edges());
        posteriors = SampleTrace.of(seen, model.lag() > 0 ? seen.smoothed() : seen.posteriors());
        int samples = 0;
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                samples += levels.samples().length;
                lastSamples.put(levels, samples - 1);
            }
        }
    }

    /** Tells the reference what the processor made of a level message, which it took at this step and time. */
    void tell(ReferencePipeline reference, SensorReading.Levels levels, long step, double timeS) {
        int length = levels.samples().length;
        while (!edges.isEmpty() && edges.getFirst().step() <= step) {
            Edge edge = edges.removeFirst();
            knownS = Math.max(knownS, edge.timeS());
            reference.carrier(timeS, length, on, knownS);
            on = edge.on();
            reference.carrier(timeS, length, on, knownS);
        }
        double decidedS = timeS - undecided(Objects.requireNonNull(lastSamples.get(levels))) / model.levelRateHz();
        knownS = Math.max(
                knownS,
                edges.isEmpty() ? decidedS : Math.min(decidedS, edges.getFirst().timeS()));
        reference.carrier(timeS, length, on, knownS);
    }

    /** The samples that the smoother still holds, and those since a crossing of even odds that is not yet an edge. */
    private int undecided(int last) {
        int decided = last - model.lag();
        while (isCrossed(decided) && isCrossed(decided - 1)) {
            decided--;
        }
        return last - decided;
    }

    private boolean isCrossed(int sample) {
        return sample >= 0 && (on ? posteriors.at(sample) <= 0.5 : posteriors.at(sample) > 0.5);
    }
}
