package whokeyed.runtime.loop;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.pipeline.Counter;
import whokeyed.runtime.pipeline.Counters;
import whokeyed.runtime.pipeline.Pipeline;

/**
 * The fixed-step loop: wait for the step, read what has arrived, run the pipeline, wake the writers.
 *
 * <p>Step n is due n periods after the start. After a late step the loop does not catch up: it counts an overrun and
 * takes the number of the present step, so step numbers stay true to the monotonic clock.
 */
public final class Loop {
    /** What a port may deliver in one step. The rest waits in the kernel's buffer for the next. */
    private static final int BYTES_PER_STEP = 4096;

    private static final long CHORES_PERIOD_US = 250_000;
    private static final long WALL_JUMP_US = 50_000;

    private final Pipeline pipeline;
    private final Input[] inputs;
    private final boolean[] failed;
    private final OutputQueue[] queues;
    private final Clock clock;
    private final @Nullable Status status;
    private final long stepUs;
    private final byte[] buffer = new byte[BYTES_PER_STEP];
    private long startNs;
    private long epochUs;
    private long nextChoresUs;
    private volatile boolean stopping;

    public Loop(
            Pipeline pipeline,
            long stepUs,
            List<Input> inputs,
            List<OutputQueue> queues,
            Clock clock,
            @Nullable Status status) {
        this.pipeline = pipeline;
        this.stepUs = stepUs;
        this.inputs = inputs.toArray(new Input[0]);
        this.failed = new boolean[inputs.size()];
        this.queues = queues.toArray(new OutputQueue[0]);
        this.clock = clock;
        this.status = status;
    }

    /** Runs steps on the calling thread until {@link #stop()}, then ends any open call. */
    public void run() {
        if (status != null) {
            status.prime();
        }
        startNs = clock.nowNs();
        epochUs = clock.wallUs();
        pipeline.label(epochUs);
        long next = 0;
        boolean last = false;
        while (!last) {
            long dueNs = startNs + next * stepUs * 1000;
            clock.waitUntil(dueNs);
            last = stopping;
            long lateUs = (clock.nowNs() - dueNs) / 1000;
            long number = next + lateUs / stepUs;
            count(lateUs);
            step(number);
            next = number + 1;
        }
        pipeline.finish();
        chores(next);
        flush();
    }

    /** Asks the loop, from any thread, to end after one more step. */
    public void stop() {
        stopping = true;
    }

    private void step(long number) {
        pipeline.step(number);
        for (int port = 0; port < inputs.length; port++) {
            try {
                pipeline.input(port, buffer, 0, failed[port] ? 0 : inputs[port].read(buffer));
            } catch (IOException e) {
                failed[port] = true;
                pipeline.interrupt(port);
            }
        }
        if (number * stepUs >= nextChoresUs) {
            nextChoresUs = number * stepUs + CHORES_PERIOD_US;
            chores(number);
        }
        flush();
    }

    private void count(long lateUs) {
        Counters counters = pipeline.counters();
        counters.increment(Counter.STEPS);
        counters.add(Counter.OVERRUNS, lateUs >= stepUs ? 1 : 0);
        counters.set(Counter.LONGEST_STALL_US, Math.max(lateUs, counters.get(Counter.LONGEST_STALL_US)));
    }

    private void chores(long number) {
        followWallClock();
        long dropped = 0;
        for (OutputQueue queue : queues) {
            dropped += queue.dropped();
        }
        pipeline.counters().set(Counter.DROPPED_OUTPUT, dropped);
        if (status != null) {
            status.send(number, stepUs, epochUs, pipeline.counters());
        }
    }

    /** A reading is believed only if the thread was not put aside in the middle of taking it. */
    private void followWallClock() {
        long beforeNs = clock.nowNs();
        long newEpochUs = clock.wallUs() - (beforeNs - startNs) / 1000;
        if (Math.abs(newEpochUs - epochUs) > WALL_JUMP_US && clock.nowNs() - beforeNs < 1_000_000) {
            epochUs = newEpochUs;
            pipeline.label(epochUs);
        }
    }

    private void flush() {
        for (OutputQueue queue : queues) {
            queue.flush();
        }
    }
}
