package whokeyed.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.pipeline.Pipeline;

/** The rules of the step, held against the bytecode of everything that the pipeline's methods can reach. */
class StepPurityTest {
    @Test
    void theStepHasNoFloatingPointAllocationClockLockOrIo() throws IOException {
        CallGraph step = new CallGraph(Pipeline.class);
        assertThat(step.offences()).isEmpty();
        assertThat(step.classes())
                .contains(
                        "whokeyed/dsp/telegraph/WonhamFilter",
                        "whokeyed/dsp/association/TargetScorer",
                        "whokeyed/dsp/finder/DeviationFilter",
                        "whokeyed/dsp/tracking/Axis",
                        "whokeyed/runtime/output/JsonEvents",
                        "whokeyed/runtime/loop/OutputQueue");
    }

    @Test
    void eachKindOfOffenceIsFoundThroughACall() throws IOException {
        Set<String> offences = new CallGraph(Planted.class).offences();
        for (String kind :
                new String[] {"floating point", "allocates", "System.nanoTime", "PrintStream.println", "locks"}) {
            assertThat(offences).anyMatch(offence -> offence.contains(kind));
        }
    }

    static final class Planted {
        public long step(long x) {
            return deeper(x);
        }

        private long deeper(long x) {
            synchronized (this) {
                System.out.println(new int[1].length);
            }
            return (long) (x * 0.5) + System.nanoTime();
        }
    }
}
