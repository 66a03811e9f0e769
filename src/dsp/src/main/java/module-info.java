/**
 * Fixed-point estimators that allocate nothing once built. Start at {@link whokeyed.dsp.telegraph.Detector} or
 * {@link whokeyed.dsp.bearing.BearingDiscriminant}.
 *
 * <p>What is exported here is the API, and stays as it is in every later release. The other packages
 * are the processor's own, and may change.
 */
module whokeyed.dsp {
    requires static org.jspecify;

    exports whokeyed.dsp.bearing;
    exports whokeyed.dsp.kalman;
    exports whokeyed.dsp.math;
    exports whokeyed.dsp.telegraph;
}
