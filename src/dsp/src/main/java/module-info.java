/** Fixed-point estimators that allocate nothing once built. Start at {@link whokeyed.dsp.telegraph.Detector}. */
module whokeyed.dsp {
    requires static org.jspecify;

    exports whokeyed.dsp.association;
    exports whokeyed.dsp.kalman;
    exports whokeyed.dsp.math;
    exports whokeyed.dsp.telegraph;
    exports whokeyed.dsp.tracking;
}
