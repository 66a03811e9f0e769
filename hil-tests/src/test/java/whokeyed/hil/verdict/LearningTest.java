package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.SensorReading;

/** Judges stand-in processors whose model keeps up with the fade, or does not. */
class LearningTest {
    private static final Scenario LEARNING = Scenarios.load("learning");

    /** The checks of a filter that, at each time, has the model that was true at another. */
    private static Map<String, Check> checks(Scenario scenario, DoubleUnaryOperator modelTimeS) {
        StandIn processor = new StandIn(scenario, Line.schedule(scenario.lines())).hears(delivery -> true, 0);
        double logOdds = 0;
        for (Delivery delivery : processor.sent()) {
            double part = modelTimeS.applyAsDouble(delivery.dueS()) / 7.5;
            var model = TelegraphModel.sampled(200 + 150 * part, 600 - 50 * part, 100, 100, 1 / 0.006, 250, 16_000);
            var levels = (SensorReading.Levels) delivery.message().reading();
            double[] block = Arrays.stream(levels.samples()).asDoubleStream().toArray();
            for (int i = 0; i < block.length; i++) {
                logOdds = model.predict(logOdds) + model.evidence(block[i]);
                block[i] = TelegraphModel.probability(logOdds);
            }
            processor.posteriors.add(new Posteriors(0, levels.counter(), block, delivery.dueS()));
        }
        return processor.judged().checks().stream().collect(Collectors.toMap(Check::name, Function.identity()));
    }

    private static Check ratio(DoubleUnaryOperator modelTimeS) {
        return checks(LEARNING, modelTimeS).get("error_ratio");
    }

    @Test
    void theProcessorIsToldTheSampleRateAlone() {
        assertThat(LEARNING.model().flags()).containsExactly("--level-rate", "16000");
    }

    @Test
    void aModelThatKeepsUpPasses() {
        Map<String, Check> checks = checks(LEARNING, timeS -> timeS);
        assertThat(checks.get("error_ratio").measured()).isBetween(0.99, 1.01);
        assertThat(checks.get("informed_errors").passed()).isTrue();
        assertThat(checks).doesNotContainKeys("calls_disagreeing", "wrong_calls");
    }

    @Test
    void aModelThatStopsLearningOrTrailsTheDriftFails() {
        Check frozen = ratio(timeS -> Math.min(timeS, 1.5));
        Check trailing = ratio(timeS -> timeS - 2);
        System.out.printf(
                "MEASURED error ratio %s when frozen, %s when 2 s behind%n",
                frozen.measuredText(), trailing.measuredText());
        assertThat(frozen.passed()).isFalse();
        assertThat(trailing.passed()).isFalse();
    }

    @Test
    void errorsBeforeTheTimeToSettleDoNotCount() {
        assertThat(ratio(timeS -> timeS < 1.4 ? 14 : timeS).passed()).isTrue();
    }

    @Test
    void aRunWithTooFewErrorsToCompareFails() {
        String brief = Scenarios.source("learning").replace("settle_s = 1.5", "settle_s = 6.95");
        assertThat(checks(Scenarios.parse("brief", brief), timeS -> timeS)
                        .get("informed_errors")
                        .passed())
                .isFalse();
    }
}
