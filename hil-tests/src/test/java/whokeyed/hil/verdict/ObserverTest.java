package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.sweep.ReliabilityBin;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.sim.world.Transmission;

class ObserverTest {
    @Test
    void theObserverIsRightAsOftenAsItClaims() {
        Scenario crowd = Scenarios.parse("x", """
                version = 1
                duration_s = 2000
                level.fitted = false
                vessels = {tracked = 14, radar_and_ais = 3, untracked = 3, speed_m_s = 2}
                calls = {length_s = 2, gap_s = 0}
                own_ship = {turn_deg_s = 5, heading_rate_hz = 0.1, fix_rate_hz = 0.1}
                df = {reference = "relative", forward_m = 300, rate_hz = 2}
                radar.period_s = 60
                ais.period_s = 360
                """);
        Observer observer = new Observer(crowd);
        double claimed = 0;
        double right = 0;
        for (Transmission keyed : crowd.world().transmissions()) {
            Attribution verdict = observer.attribute(keyed);
            claimed += verdict.probability();
            right += verdict.target().equals(Truth.answer(keyed, verdict)) ? 1 : 0;
        }
        int calls = crowd.world().transmissions().size();
        assertThat(right / calls).isBetween(0.6, 0.95).isCloseTo(claimed / calls, within(0.04));
    }

    /** The least share right is a little under what it gets, and holds it to making good use of what it is told. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.91 | df.site_sigma_deg = 0
            0.73 | df = {sigma_deg = 5, correlation_s = 2}
            0.87 | df = {offset_deg = -115, deviation_deg = [4, -6, 5, 3], knock_deg = 10}; own_ship.turn_deg_s = 6
            0.79 | df = {sigma_deg = 5, hold = 3}
            0.77 | df.step_deg = 22.5; own_ship.course_deg = 10
            0.76 | df = {site_sigma_deg = 2, wide_call_share = 0.3}
            0.78 | df = {site_sigma_deg = 3, site_correlation_s = 60}
            0.86 | df.outlier_share = 0.3
            0.82 | df = {reversed_share = 0.3, reversed_call_share = 0.2}
            0.79 | df = {correlation_s = 1, hold = 2, step_deg = 5, outlier_share = 0.1, reversed_share = 0.1}
            0.83 | vessels.range_m = [300, 600]; vessels.radio_forward_m = [-40, 40]
            0.76 | vessels.sector_deg = [-60, 60]
            0.85 | calls.talkative_share = 0.3
            """)
    void theObserverIsCalibratedOnEveryKindOfError(double leastRight, String errors) {
        String text = """
                version = 1
                duration_s = 200
                level.fitted = false
                vessels.tracked = 12
                vessels.untracked = 50
                vessels.turn_deg_s = [4, 8]
                calls.order = "random"
                calls.untracked_share = 0.15
                calls.length_s = 1.6
                calls.gap_s = 0.4
                radar.period_s = 60
                """ + errors.replace(';', '\n');
        Scorecard card = new Scorecard(IntStream.range(0, 16)
                .mapToObj(seed -> ScoredCalls.of(Scenarios.parse("x", text, OptionalInt.of(seed)), List.of()))
                .flatMap(calls -> calls.ideal().claims().stream())
                .toList());
        assertThat(card.shareRight()).isGreaterThan(leastRight).isCloseTo(card.meanProbability(), within(0.03));
        assertThat(card.bins()).allMatch(ReliabilityBin::isWithinChance);
    }

    @Test
    void aWrongNameIsExcusedOnlyIfTheObserverFindsItPlausible() {
        assertThat(naming("radar:2").isPlausible(3)).isTrue();
        assertThat(naming("radar:2").isPlausible(1)).isFalse();
        assertThat(naming("radar:3").isPlausible(3)).isFalse();
    }

    private static CallResult naming(String target) {
        Attribution observer = new Attribution(0, 1, "radar:1", Map.of("radar:1", 0.6, "radar:2", 0.3, "radar:3", 0.1));
        return new CallResult(0, 1, new Attribution(0, 1, target, Map.of(target, 1.0)), null, "radar:1", observer);
    }

    @Test
    void eitherNameOfAVesselIsRightButNotBothAsRivals() {
        Scenario one =
                Scenarios.parse("x", "version = 1\nlevel.fitted = false\nvessels = {tracked = 0, radar_and_ais = 1}");
        Transmission keyed = one.world().transmissions().get(0);
        Attribution joined = new Attribution(0, 1, "radar:1", Map.of("radar:1", 1.0));
        Attribution split = new Attribution(0, 1, "ais:244000001", Map.of("radar:1", 0.5, "ais:244000001", 0.5));
        assertThat(Truth.answer(keyed, joined)).isEqualTo("radar:1");
        assertThat(Truth.answer(keyed, split)).isEqualTo("ais:244000001");
        assertThat(CallChecks.identity(List.of(joined, split), one.world()))
                .map(Check::measured)
                .containsExactly(1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0.9 | finder.b.offset_deg = 30; finder.a = {deviation_deg = [4, 0, 5, 0], reference = "relative"}
        0.6 | finder.a = {}; df.reflected_call_share = 0.2; df.other_caller_share = 0.1; df.heard_share = [0.3, 1]
        0.6 | finder.a = {}; vessels.radio_forward_m = [-400, 400]
        """)
    void theObserverIsCalibratedOnCrossedBearings(double leastRight, String keys) {
        Scorecard card = ScoredCalls.of(Scenarios.parse("x", """
            version = 1
            duration_s = 600
            level.fitted = false
            vessels.tracked = 20
            vessels.untracked = 200
            vessels.turn_deg_s = [4, 8]
            calls = {order = "random", untracked_share = 0.3, length_s = 1, gap_s = 0}
            radar.period_s = 60
            df.sigma_deg = 4
            finder.b.east_m = 6000
            finder.c.north_m = 6000
            """ + keys.replace(';', '\n')), List.of())
                .ideal();
        assertThat(card.shareRight()).isGreaterThan(leastRight).isCloseTo(card.meanProbability(), within(0.04));
        assertThat(card.bins()).allMatch(ReliabilityBin::isWithinChance);
    }
}
