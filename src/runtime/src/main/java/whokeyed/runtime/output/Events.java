package whokeyed.runtime.output;

import whokeyed.dsp.telegraph.Detector;
import whokeyed.runtime.decode.Name;

/** What the pipeline concludes. Times are Unix microseconds. A writer may care only for calls. */
public interface Events {
    /** A level has switched, at the sample of that index in its stream. */
    default void edge(long timeUs, int channel, long sample, boolean on, boolean smoothed) {}

    /** A channel has started to learn its model, or has a model to tell of. Its sample rate is in Q32. */
    default void model(long timeUs, int channel, Detector detector, long rateHz) {}

    /** A call has ended, or is in progress. */
    void call(CallEvent call);

    /** A step has begun, at this time on the pipeline's own clock, which never jumps. */
    default void advance(long nowUs) {}

    /** No more events will come. */
    default void finish() {}

    /** A source's fault has begun or ended. */
    default void health(long timeUs, HealthEvent health) {}

    /** There is news of a finder's errors. */
    default void finder(long timeUs, FinderEvent finder) {}

    /** A digital selective call has been received. */
    default void selectiveCall(DscEvent call) {}

    /** A finder seems to be turned by this many Q32 degrees, counting any offset that is already taken off. */
    default void mounting(long timeUs, Name finder, long degrees, long sigma, long calls) {}
}
