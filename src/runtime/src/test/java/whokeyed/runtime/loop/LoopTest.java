package whokeyed.runtime.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.Input;
import whokeyed.runtime.settings.Settings;

class LoopTest {
    /** Starts just short of the end of a {@code long}, so that every test also crosses the clock's wrap. */
    private static final class VirtualClock implements Clock {
        static final long START_NS = Long.MAX_VALUE - 500_000_000;

        long nowNs = START_NS;
        long wallOffsetUs = 1_000_000_000;

        @Override
        public long nowNs() {
            return nowNs;
        }

        @Override
        public long wallUs() {
            return wallOffsetUs + (nowNs - START_NS) / 1000;
        }

        @Override
        public void waitUntil(long deadlineNs) {
            nowNs += Math.max(0, deadlineNs - nowNs);
        }
    }

    private final VirtualClock clock = new VirtualClock();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final StepTimes times = new StepTimes();
    private Loop loop;

    /** Runs for 2.5 s with ten bearings from 2 s, telling {@code atMs} the time of each step. */
    private Counters run(OutputQueue queue, LongConsumer atMs) {
        Pipeline pipeline = new Pipeline(
                new Settings(Map.of()), List.of("test"), new Outputs(queue, Style.JSON, (bytes, length) -> {}));
        Input input = buffer -> {
            long ms = (clock.nowNs - VirtualClock.START_NS) / 1_000_000;
            atMs.accept(ms);
            if (ms == 2500) {
                loop.stop();
            }
            byte[] bytes =
                    (ms >= 2000 && ms < 2010 ? Log.sentence("PWKYB,10,T,") : "").getBytes(StandardCharsets.US_ASCII);
            System.arraycopy(bytes, 0, buffer, 0, bytes.length);
            return bytes.length;
        };
        loop = new Loop(pipeline, pipeline, List.of(input), List.of(queue), clock, (step, epochUs) -> true, times);
        loop.run();
        return pipeline.counters();
    }

    private String run(LongConsumer atMs, Counter counter, long expected) throws InterruptedException {
        OutputQueue queue = new OutputQueue("test", out, 4096);
        assertThat(run(queue, atMs).get(counter)).isEqualTo(expected);
        queue.close();
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aLateStepIsCountedAndLaterOnesKeepTheirTrueTime() throws InterruptedException {
        String events = run(ms -> clock.nowNs += ms == 100 ? 70_000_000 : 0, Counter.OVERRUNS, 1);
        assertThat(events).contains("{\"type\":\"call\",\"start\":1002.000000,\"end\":1002.009000");
    }

    @Test
    void aStepIsTimedWithoutTheWaitForIt() throws InterruptedException {
        run(ms -> clock.nowNs += ms == 100 ? 900_000 : 20_000, Counter.OVERRUNS, 0);
        assertThat(times.withinNs(999)).isBetween(20_000L, 20_625L);
        assertThat(times.withinNs(1000)).isEqualTo(900_000);
    }

    @Test
    void aWallClockJumpChangesLabelsAndEndsNoCall() throws InterruptedException {
        String events = run(ms -> clock.wallOffsetUs += ms == 2005 ? 1_000_000_000_000L : 0, Counter.CALLS, 1);
        assertThat(events).contains("{\"type\":\"call\",\"start\":1001002.000000,\"end\":1001002.009000");
    }

    @Test
    void aReaderThatStopsCostsCountedOutputAndNoInput() throws InterruptedException {
        Semaphore reading = new Semaphore(0);
        OutputQueue queue = new OutputQueue(
                "test",
                new OutputStream() {
                    @Override
                    public void write(int b) {
                        reading.acquireUninterruptibly();
                        out.write(b);
                    }
                },
                300);
        Counters counters = run(queue, ms -> {});
        assertThat(counters.get(Counter.BEARINGS)).isEqualTo(10);
        assertThat(queue.dropped()).isEqualTo(1);
        reading.release(300);
        queue.close();
        assertThat(out.toString(StandardCharsets.UTF_8))
                .startsWith("{\"type\":\"calling\"")
                .endsWith("}\n")
                .hasLineCount(1);
    }
}
