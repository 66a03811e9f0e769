package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.reference.association.ReferenceVerdict;
import whokeyed.reference.crossing.ReferenceFix;
import whokeyed.reference.pipeline.Call;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.pipeline.CrossedTraffic.Trouble;

/** The integer pipeline against the reference, on calls that several finders hear. */
class CrossingAgreementTest {
    private static final int ROUNDS = Integer.getInteger("crossing.rounds", 30);

    /** The event gives lengths to 0.1 m, and places to a millionth of a degree. */
    private static final double ROUNDING_M = 0.07;

    private double worstProbability;
    private double worstFix;
    private int fixes;

    @ParameterizedTest
    @CsvSource({
        "2, true, 12, NONE",
        "3, true, 48, WRONG_FINDER",
        "3, true, 12, STEPS",
        "2, true, 12, TWO_CHANNELS",
        "2, false, 12, STEPS",
        "3, false, 12, WRONG_FINDER",
        "2, false, 48, NONE",
        "3, false, 12, TWO_CHANNELS"
    })
    void givesTheSameProbabilitiesAndFixes(int finders, boolean given, int tracked, Trouble trouble) {
        var traffic = new CrossedTraffic(finders, given, tracked, trouble);
        traffic.play(ROUNDS);
        Log.Result result = traffic.log.replay();
        List<JsonNode> calls = result.events("call");
        List<Call> expected = traffic.reference.calls();
        assertThat(calls.size()).isEqualTo(expected.size()).isGreaterThanOrEqualTo(ROUNDS);
        for (int i = 0; i < calls.size(); i++) {
            compare(calls.get(i), expected.get(i));
        }
        System.out.printf(
                "MEASURED %d finders, errors %s, %d targets, %s: %d calls, worst error %.1e in a probability; %d fixes, %.1e%n",
                finders,
                given ? "given" : "learned",
                tracked,
                trouble,
                calls.size(),
                worstProbability,
                fixes,
                worstFix);
        assertThat(worstProbability).isLessThan(0.001);
        assertThat(worstFix).isLessThan(0.01);
        assertThat(fixes).isPositive();
        assertThat(result.count(Counter.SATURATIONS)).isZero();
    }

    private void compare(JsonNode call, Call expected) {
        ReferenceVerdict verdict = expected.verdict();
        assertThat(call.get("start").asDouble() - Log.EPOCH).isCloseTo(expected.start(), within(1e-5));
        assertThat(call.get("end").asDouble() - Log.EPOCH).isCloseTo(expected.end(), within(1e-5));
        assertThat(call.get("frequency_hz").asDouble()).isEqualTo(expected.frequencyHz());
        assertThat(call.get("bearings").asInt()).isEqualTo(verdict.bearings());
        compareProbability(call.get("probability_none"), verdict.none());
        for (JsonNode candidate : call.get("candidates")) {
            compareProbability(
                    candidate.get("probability"),
                    verdict.candidates().get(candidate.get("target").asText()));
        }
        ReferenceFix fix = verdict.fix();
        assertThat(call.has("ellipse_95")).as("a fix in %s", call).isEqualTo(fix != null);
        if (fix != null) {
            compareFix(call, fix);
        }
    }

    private void compareProbability(JsonNode probability, double expected) {
        worstProbability = Math.max(worstProbability, Math.abs(probability.asDouble() - expected));
    }

    /** The place's error is taken as a share of the ellipse's lesser semi-axis. */
    private void compareFix(JsonNode call, ReferenceFix fix) {
        PlaneVector place = CrossedTraffic.STATION.offsetTo(
                new Place(call.get("lat").asDouble(), call.get("lon").asDouble()));
        JsonNode ellipse = call.get("ellipse_95");
        compareLength(place.minus(fix.place()).length(), fix.minor());
        compareLength(ellipse.get("major_m").asDouble() - fix.major(), fix.major());
        compareLength(ellipse.get("minor_m").asDouble() - fix.minor(), fix.minor());
        assertThat(Math.IEEEremainder(ellipse.get("bearing_deg").asDouble() - fix.direction(), 180))
                .isCloseTo(0, within(0.5));
        fixes++;
    }

    private void compareLength(double errorM, double scaleM) {
        worstFix = Math.max(worstFix, (Math.abs(errorM) - ROUNDING_M) / scaleM);
    }
}
