package whokeyed.runtime.pipeline;

/** The step in hand, and its time since step 0. */
final class StepTime {
    long number;
    long us;
}
