package whokeyed.runtime.loop;

import java.util.List;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.Input;

/**
 * The fixed-step loop: wait for the step, read what has arrived, run the pipeline, wake the writers.
 *
 * <p>Step n is due n periods after the start. After a late step the loop does not catch up: it counts an overrun and
 * takes the number of the present step, so step numbers stay true to the monotonic clock.
 */
final class Loop {
    /** What a port may deliver in one step. The rest waits in the kernel's buffer for the next. */
    private static final int BYTES_PER_STEP = 4096;

    /** A port is flooded when this many of its reads between two chores, and a fifth of all, were all but full. */
    private static final int FEWEST_FULL_READS = 2;

    private static final long CHORES_PERIOD_US = 250_000;
    private static final long WALL_JUMP_US = 50_000;

    private final Pipeline pipeline;
    private final Feed feed;
    private final Input[] inputs;
    private final int[] fullReads;
    private final Episode[] floods;
    private final OutputQueue[] queues;
    private final Clock clock;
    private final Chores chores;
    private final StepTimes times;
    private final byte[] buffer = new byte[BYTES_PER_STEP];
    private long startNs;
    private long epochUs;
    private long next;
    private long nextChoresUs;
    private int stepsSinceChores;
    private volatile boolean stopping;

    /** Makes a loop that drives {@code pipeline} through {@code feed}, which is the pipeline or its recorder. */
    Loop(
            Pipeline pipeline,
            Feed feed,
            List<? extends Input> inputs,
            List<OutputQueue> queues,
            Clock clock,
            Chores chores,
            StepTimes times) {
        this.pipeline = pipeline;
        this.feed = feed;
        this.inputs = inputs.toArray(new Input[0]);
        this.queues = queues.toArray(new OutputQueue[0]);
        this.clock = clock;
        this.chores = chores;
        this.times = times;
        fullReads = new int[inputs.size()];
        floods = inputs.stream().map(input -> new Episode()).toArray(Episode[]::new);
    }

    /** Runs steps on the calling thread until it is stopped, then ends any open call. */
    void run() {
        startNs = clock.nowNs();
        epochUs = clock.wallUs();
        feed.label(epochUs);
        boolean more = true;
        while (more) {
            more = turn();
        }
        feed.finish();
        chores.run(next, epochUs);
        flush();
    }

    /** One wait and one step, in a method of their own because the JVM is slow to compile a loop that is running. */
    private boolean turn() {
        long stepUs = pipeline.stepUs();
        long dueNs = startNs + next * stepUs * 1000;
        clock.waitUntil(dueNs);
        boolean more = !stopping;
        long wokeNs = clock.nowNs();
        long lateUs = (wokeNs - dueNs) / 1000;
        long number = next + lateUs / stepUs;
        count(lateUs, stepUs);
        step(number);
        if (number * stepUs >= nextChoresUs) {
            nextChoresUs = number * stepUs + CHORES_PERIOD_US;
            more &= doChores(number);
        }
        times.record(clock.nowNs() - wokeNs);
        flush();
        next = number + 1;
        return more;
    }

    /** Asks the loop, from any thread, to end after one more step. */
    void stop() {
        stopping = true;
    }

    private void step(long number) {
        feed.step(number);
        stepsSinceChores++;
        for (int port = 0; port < inputs.length; port++) {
            int length = inputs[port].read(buffer);
            if (length > 0) {
                feed.input(port, buffer, 0, length);
                fullReads[port] += length >= BYTES_PER_STEP - 1 ? 1 : 0;
                inputs[port].understood(pipeline.good(port), pipeline.bad(port));
            } else if (length == Input.BROKEN) {
                feed.interrupt(port);
            }
        }
    }

    private void count(long lateUs, long stepUs) {
        Counters counters = pipeline.counters();
        counters.increment(Counter.STEPS);
        counters.add(Counter.OVERRUNS, lateUs >= stepUs ? 1 : 0);
        counters.set(Counter.LONGEST_STALL_US, Math.max(lateUs, counters.get(Counter.LONGEST_STALL_US)));
    }

    private boolean doChores(long number) {
        followWallClock();
        for (int port = 0; port < inputs.length; port++) {
            boolean flooded = fullReads[port] >= Math.max(FEWEST_FULL_READS, stepsSinceChores / 5);
            if (flooded && floods[port].begins(number * pipeline.stepUs())) {
                pipeline.counters().increment(Counter.FLOODS);
                pipeline.sayOfPort(port, "a flood of more than 4096 bytes a step; the rest waits, and may be lost");
            }
            fullReads[port] = 0;
        }
        stepsSinceChores = 0;
        pipeline.review();
        return chores.run(number, epochUs);
    }

    /** A reading is believed only if the thread was not put aside in the middle of taking it. */
    private void followWallClock() {
        long beforeNs = clock.nowNs();
        long newEpochUs = clock.wallUs() - (beforeNs - startNs) / 1000;
        if (Math.abs(newEpochUs - epochUs) > WALL_JUMP_US && clock.nowNs() - beforeNs < 1_000_000) {
            epochUs = newEpochUs;
            feed.label(epochUs);
            pipeline.counters().increment(Counter.CLOCK_JUMPS);
            pipeline.say(
                    "the wall clock", "it has jumped; the times in the output follow it, and nothing else changes");
        }
    }

    private void flush() {
        for (OutputQueue queue : queues) {
            queue.flush();
        }
    }
}
