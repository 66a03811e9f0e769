package whokeyed.hil.verdict;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.ToldModel;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.telegraph.CarrierEdge;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Weighing;
import whokeyed.sim.sensor.SensorReading;

/**
 * The reference's filter, smoother and edges under the model that the processor says it had at each sample. It knows
 * nothing of how that was learned.
 *
 * @param samples those that the processor took, from the first message whose model is known
 */
record LearnedReference(SampleTrace posteriors, SampleTrace smoothed, List<CarrierEdge> edges, List<Sample> samples) {
    /** A sample by its place among those sent, and by its index in the processor's stream, which counts gaps. */
    record Sample(int place, long index, ToldModel model) {}

    /** Runs a pipeline that is new, on level channel 0. */
    static LearnedReference of(ReferencePipeline pipeline, ReceiptMatcher matcher, Observations seen) {
        Deque<ToldModel> told = new ArrayDeque<>(seen.models());
        SampleTrace posteriors = new SampleTrace(seen);
        List<Sample> samples = new ArrayList<>();
        List<ReceiptMatcher.Taken> followed = new ArrayList<>();
        ToldModel model = null;
        for (ReceiptMatcher.Taken taken : matcher.taken()) {
            if (!(taken.reading() instanceof SensorReading.Levels levels)) {
                continue;
            }
            List<ToldModel> models = new ArrayList<>();
            for (int i = 0; i < levels.samples().length; i++) {
                while (isDue(told, taken.step(), levels.counter() + i)) {
                    model = told.removeFirst();
                }
                if (model != null) {
                    models.add(model);
                }
            }
            if (models.size() == levels.samples().length) {
                double timeS = seen.last().timeS(taken.step());
                int place = posteriors.put(
                        0, levels.counter(), pipeline.levels(timeS, 0, levels.counter(), weigh(levels, models)));
                long index = pipeline.latestSample(0) + 1 - models.size();
                for (int i = 0; place >= 0 && i < models.size(); i++) {
                    samples.add(new Sample(place + i, index + i, models.get(i)));
                }
                followed.add(taken);
            }
        }
        pipeline.finish();
        return new LearnedReference(
                posteriors, ReferenceRun.align(pipeline, followed, seen), pipeline.edges(0), samples);
    }

    /** One whose step is past has lost its receipt on the way, and must not hold up the rest. */
    private static boolean isDue(Deque<ToldModel> told, long step, int counter) {
        ToldModel next = told.peekFirst();
        return next != null && (next.step() < step || (next.step() == step && next.counter() == (counter & 0xFFFF)));
    }

    private static Weighing[] weigh(SensorReading.Levels levels, List<ToldModel> models) {
        Weighing[] weighings = new Weighing[models.size()];
        for (int i = 0; i < weighings.length; i++) {
            ToldModel told = models.get(i);
            TelegraphModel model = new TelegraphModel(
                    told.low(), told.high(), told.sigmaLow(), told.sigmaHigh(), told.rise(), told.fall());
            weighings[i] = told.imposes()
                    ? new Weighing(model, told.imposedEvidence())
                    : Weighing.of(model, levels.samples()[i]);
        }
        return weighings;
    }
}
