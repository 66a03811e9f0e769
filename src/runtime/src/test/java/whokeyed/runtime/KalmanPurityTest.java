package whokeyed.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.kalman.KalmanFilter;

/** The general filter is for its users' own steps, which the pipeline's call graph does not reach. */
class KalmanPurityTest {
    @Test
    void everyMethodOfTheFilterKeepsTheRulesOfTheStep() throws IOException {
        CallGraph step = new CallGraph(KalmanFilter.class);
        assertThat(step.offences()).isEmpty();
        assertThat(step.classes()).contains("whokeyed/dsp/kalman/Block", "whokeyed/dsp/kalman/Coefficients");
    }
}
