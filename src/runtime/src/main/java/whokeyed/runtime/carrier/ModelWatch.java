package whokeyed.runtime.carrier;

import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.Estimate;

/** Decides when a learned model is news: when learning starts or ends, or the model has moved by a tenth. */
final class ModelWatch {
    private static final long QUIET_US = 10_000_000;

    private boolean told;
    private boolean learning;
    private long toldUs;
    private long low;
    private long high;

    boolean isNews(long nowUs, Detector detector) {
        if (told && learning == detector.learning() && (learning || nowUs - toldUs < QUIET_US)) {
            return false;
        }
        Estimate model = detector.estimate();
        long moved = Math.max(Math.abs(model.low() - low), Math.abs(model.high() - high));
        if (told && learning == detector.learning() && moved < (high - low) / 10) {
            return false;
        }
        told = true;
        learning = detector.learning();
        toldUs = nowUs;
        low = model.low();
        high = model.high();
        return true;
    }
}
