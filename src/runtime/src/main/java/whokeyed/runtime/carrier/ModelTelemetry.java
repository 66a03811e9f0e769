package whokeyed.runtime.carrier;

import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.Estimate;
import whokeyed.runtime.output.Telemetry;

/** Tells a harness each change of a learned level model, so that it can filter the same samples with the same model. */
final class ModelTelemetry {
    private final Telemetry telemetry;
    private final int channel;
    private final Detector detector;

    /** In the order of the frame. */
    private final long[] figures = new long[7];

    private boolean learning;
    private boolean changed;

    ModelTelemetry(Telemetry telemetry, int channel, Detector detector) {
        this.telemetry = telemetry;
        this.channel = channel;
        this.detector = detector;
    }

    /** A sample is weighed by the model as it was before the detector learned from it. */
    void beforeSample() {
        Estimate model = detector.estimate();
        note(0, model.low());
        note(1, model.high());
        note(2, model.sigmaLow());
        note(3, model.sigmaHigh());
        note(4, model.rise());
        note(5, model.fall());
    }

    void afterSample(int counter) {
        note(6, detector.imposedEvidence());
        if (changed || learning != detector.learning()) {
            changed = false;
            learning = detector.learning();
            telemetry.levelModel(channel, learning, counter, figures);
        }
    }

    private void note(int place, long value) {
        changed |= figures[place] != value;
        figures[place] = value;
    }
}
