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
 * <p>Step n is due n periods after the start. After a late step the loop counts an overrun and takes the number of the
 * present step, so step numbers stay true to the monotonic clock.
 *
 * <p>The pipeline times a message by the step that it is fed in, and ends calls and blames sensors as steps pass without
 * one. So after a stall, what waited in the kernel is fed over the steps that were skipped, all ports abreast.
 */
public final class Loop {
    /** A step this late follows a stall. Less is too little to fire a timeout. */
    private static final long STALL_US = 100_000;

    /** A backlog comes in instalments from a tty's worker, a TCP peer or the thread that reads standard input. */
    private static final int DRAINS = 40;

    private static final long DRAIN_PERIOD_NS = 500_000;
    private static final int BACKLOG_BYTES_PER_PORT = 1 << 18;
    private static final int BACKLOG_BYTES_IN_ALL = 1 << 21;

    /** However long the stall, its backlog is fed in no more steps than this. */
    private static final int MOST_SLICES = 1024;

    /** A port is flooded when this many of its reads between two chores, and a fifth of all, were all but full. */
    private static final int FEWEST_FULL_READS = 2;

    private static final long CHORES_PERIOD_US = 250_000;
    private static final long WALL_JUMP_US = 50_000;

    private final Pipeline pipeline;
    private final Feed feed;
    private final PortBacklog[] ports;
    private final boolean[] lost;
    private final int[] fullReads;
    private final Episode[] floods;
    private final OutputQueue[] queues;
    private final Clock clock;
    private final Chores chores;
    private final StepTimes times;
    private long startNs;
    private long epochUs;
    private long next;
    private long nextChoresUs;
    private int stepsSinceChores;
    private volatile boolean stopping;

    /** Makes a loop that drives {@code pipeline} through {@code feed}, which is the pipeline or its recorder. */
    public Loop(
            Pipeline pipeline,
            Feed feed,
            List<? extends Input> inputs,
            List<OutputQueue> queues,
            Clock clock,
            Chores chores,
            StepTimes times) {
        this.pipeline = pipeline;
        this.feed = feed;
        int capacity = Math.min(BACKLOG_BYTES_PER_PORT, BACKLOG_BYTES_IN_ALL / inputs.size());
        ports = inputs.stream().map(input -> new PortBacklog(input, capacity)).toArray(PortBacklog[]::new);
        this.queues = queues.toArray(new OutputQueue[0]);
        this.clock = clock;
        this.chores = chores;
        this.times = times;
        lost = new boolean[inputs.size()];
        fullReads = new int[inputs.size()];
        floods = inputs.stream().map(input -> new Episode()).toArray(Episode[]::new);
    }

    /** Runs steps on the calling thread until it is stopped, then ends any open call. */
    public void run() {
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
        for (PortBacklog port : ports) {
            port.begin();
        }
        // The clock is read again, because a stall may as well come among the reads as before them.
        long stalledUs = (clock.nowNs() - dueNs) / 1000;
        boolean stalled = stalledUs >= STALL_US;
        count(stalled ? stalledUs : (wokeNs - dueNs) / 1000, stepUs);
        if (stalled) {
            drain(1 + stalledUs / stepUs);
            wokeNs = clock.nowNs();
        }
        long number = next + (wokeNs - dueNs) / 1000 / stepUs;
        if (stalled) {
            catchUp(number - next + 1);
        } else {
            step(number, 1, 1);
        }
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
    public void stop() {
        stopping = true;
    }

    /** Gathers what has waited for that many steps. */
    private void drain(long steps) {
        for (int i = 0; i < DRAINS; i++) {
            clock.waitUntil(clock.nowNs() + DRAIN_PERIOD_NS);
            for (PortBacklog port : ports) {
                port.drain(steps);
            }
        }
        for (int port = 0; port < ports.length; port++) {
            fullReads[port] += ports[port].isFull(steps) ? MOST_SLICES : 0;
        }
    }

    /** Feeds the backlogs over that many steps, of which the last is the present one. */
    private void catchUp(long steps) {
        int slices = (int) Math.min(steps, MOST_SLICES);
        for (PortBacklog port : ports) {
            port.spread(slices, next * pipeline.stepUs(), steps * pipeline.stepUs());
        }
        for (int slice = 1; slice <= slices; slice++) {
            step(next - 1 + steps * slice / slices, slice, slices);
        }
    }

    private void step(long number, int slice, int slices) {
        feed.step(number);
        stepsSinceChores++;
        for (int port = 0; port < ports.length; port++) {
            PortBacklog backlog = ports[port];
            int length = backlog.take(slice, number * pipeline.stepUs());
            if (length > 0) {
                feed.input(port, backlog.bytes(), 0, length);
                fullReads[port] += length >= PortBacklog.BYTES_PER_STEP - 1 ? 1 : 0;
                backlog.input().understood(pipeline.good(port), pipeline.bad(port));
            }
            if (slice == slices && backlog.isBroken()) {
                feed.interrupt(port);
            }
            if (slice == slices && backlog.input().isLost() != lost[port]) {
                lost[port] = !lost[port];
                feed.lineLost(port, lost[port]);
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
        for (int port = 0; port < ports.length; port++) {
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
