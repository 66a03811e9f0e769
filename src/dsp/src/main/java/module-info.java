/**
 * Fixed-point estimators that allocate nothing once built. Start at {@link whokeyed.dsp.telegraph.Detector}.
 *
 * <p>What is exported here is the API, and stays as it is in every later release. The packages {@code tracking} and
 * {@code association} are the processor's own, and may change.
 */
module whokeyed.dsp {
    requires static org.jspecify;

    exports whokeyed.dsp.kalman;
    exports whokeyed.dsp.math;
    exports whokeyed.dsp.telegraph;
}
