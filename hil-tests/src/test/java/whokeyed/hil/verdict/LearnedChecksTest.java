package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import whokeyed.hil.observation.Observations.Edge;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.observation.ToldModel;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.reference.telegraph.Edges;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.SensorReading;

/** Stand-ins that tell a model, which changes with each message, and filter with it or with another. */
class LearnedChecksTest {
    private static final Scenario SCENARIO = Scenarios.parse("learned", """
            version = 1
            duration_s = 3
            calls = {first_s = 0, length_s = 0.04, gap_s = 0.04}
            level = {model = "learned", settle_s = 0.2, rate_hz = 1000}
            df.fitted = false
            """);
    private static final List<String> CHECKS = List.of(
            "posterior_snr",
            "posterior_worst_error",
            "level_error",
            "sigma_error",
            "rate_error",
            "samples_imposed",
            "edges_disagreeing");

    private TelegraphModel learned = new TelegraphModel(200, 600, 100, 100, 0.025, 0.025);
    private UnaryOperator<TelegraphModel> used = told -> told;
    private IntPredicate imposes = counter -> counter == 800;

    private StandIn processor() {
        StandIn processor = new StandIn(SCENARIO, Line.schedule(SCENARIO.lines())).hears(delivery -> true, 0);
        Edges edges = new Edges(learned);
        double logOdds = learned.prior();
        for (Delivery delivery : processor.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                long step = (long) (delivery.dueS() * 1000);
                double high = learned.high() + 5 * Math.sin(levels.counter());
                var told = new TelegraphModel(
                        learned.low(), high, learned.sigmaLow(), learned.sigmaHigh(), learned.rise(), learned.fall());
                double[] block = new double[levels.samples().length];
                for (int i = 0; i < block.length; i++) {
                    int counter = levels.counter() + i;
                    boolean imposed = imposes.test(counter);
                    double evidence = imposed ? 3 : used.apply(told).evidence(levels.samples()[i]);
                    processor.models.add(new ToldModel(
                            step,
                            0,
                            false,
                            counter,
                            told.low(),
                            high,
                            told.sigmaLow(),
                            told.sigmaHigh(),
                            told.rise(),
                            told.fall(),
                            imposed ? evidence : Double.NaN));
                    logOdds = told.predict(logOdds) + evidence;
                    block[i] = TelegraphModel.probability(logOdds);
                    if (edges.update(counter, logOdds, evidence)) {
                        processor.edges.add(new Edge(step, edges.crossing() / 1e3, edges.crossing(), edges.on()));
                    }
                }
                processor.posteriors.add(new Posteriors(0, levels.counter(), block, delivery.dueS()));
            }
        }
        return processor;
    }

    private static List<String> failures(StandIn processor) {
        List<Check> checks = processor.judged().checks();
        assertThat(checks).map(Check::name).containsAll(CHECKS);
        return StandIn.failures(checks).stream().filter(CHECKS::contains).toList();
    }

    @Test
    void aTrueModelThatIsUsedAsToldPasses() {
        assertThat(failures(processor())).isEmpty();
    }

    @Test
    void aFilterWhoseGainIsOffByOnePartInAThousandFails() {
        used = told -> new TelegraphModel(told.low(), told.high(), 100.05, 100.05, told.rise(), told.fall());
        assertThat(failures(processor())).containsExactly("posterior_snr", "posterior_worst_error");
    }

    @Test
    void eachPartOfTheModelIsHeldToTheTruth() {
        learned = new TelegraphModel(200, 570, 100, 100, 0.025, 0.025);
        assertThat(failures(processor())).containsExactly("level_error");
        learned = new TelegraphModel(200, 600, 120, 100, 0.025, 0.025);
        assertThat(failures(processor())).containsExactly("sigma_error");
        learned = new TelegraphModel(200, 600, 100, 100, 0.025, 0.01);
        assertThat(failures(processor())).containsExactly("rate_error");
    }

    @Test
    void imposingEvidenceIsNoWayRoundTheReference() {
        imposes = counter -> counter % 30 == 0;
        assertThat(failures(processor())).containsExactly("samples_imposed");
    }

    @Test
    void anEdgeThatIsASampleLateFails() {
        StandIn processor = processor();
        Edge edge = processor.edges.get(5);
        processor.edges.set(5, new Edge(edge.step(), edge.timeS(), edge.sample() + 1, edge.on()));
        assertThat(failures(processor)).containsExactly("edges_disagreeing");
    }

    @Test
    void aProcessorThatTellsNoModelPassesNothing() {
        StandIn processor = processor();
        processor.models.clear();
        assertThat(failures(processor)).isEqualTo(CHECKS);
    }
}
