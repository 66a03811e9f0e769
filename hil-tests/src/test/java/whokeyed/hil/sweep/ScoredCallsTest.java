package whokeyed.hil.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.StatedFix;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.scenario.SeaChart;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;

class ScoredCallsTest {
    private static Attribution call(double startS, double endS, String target, double probability) {
        return new Attribution(startS, endS, target, Map.of(target, probability));
    }

    @Test
    void aSplitCallIsItsLongestPartAndAMissedOneIsWrong() {
        Scenario threeCalls = Scenarios.parse("x", """
                version = 1
                duration_s = 15
                level.fitted = false
                vessels.tracked = 1
                calls = {first_s = 2, length_s = 2, gap_s = 2}
                """);
        ScoredCalls scored = ScoredCalls.of(
                threeCalls,
                List.of(
                        call(2, 2, "none", 0.5),
                        call(2.6, 4, "radar:1", 0.9),
                        call(4.8, 5.2, "radar:1", 1),
                        call(10, 12, "none", 0.95)));
        assertThat(scored.processor().claims())
                .containsExactly(new Claim(1, 0.9, true), Claim.missed(1), new Claim(1, 0.95, false));
        assertThat(List.of(scored.split(), scored.missed(), scored.imagined())).containsOnly(1);
        assertThat(scored.processor().sure().wrong()).isEqualTo(1);
        assertThat(new Sweep(1, List.of(scored, scored), 2).settled().calls())
                .containsExactly(scored.calls().get(2), scored.calls().get(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tracked = 4", "tracked = 0, ais_only = 4", "tracked = 0, radar_and_ais = 4"})
    void theNearestBearingNamesEveryTrackedCallerOfASparseFleetAndNoOther(String fleet) {
        Scenario scenario = Scenarios.parse("x", """
                version = 1
                duration_s = 60
                level.fitted = false
                calls.first_s = 12
                own_ship = {course_deg = 100, turn_deg_s = 2}
                df.reference = "relative"
                radar.reference = "relative"
                vessels = {untracked = 1, separation_deg = 40, %s}
                """.formatted(fleet));
        assertThat(ScoredCalls.of(scenario, List.of()).calls())
                .map(ScoredCall::nearestRight)
                .contains(true, false)
                .isEqualTo(scenario.world().transmissions().stream()
                        .map(keyed -> keyed.caller().isTracked())
                        .toList());
    }

    @Test
    void everyBinIsJudgedByItsOwnSamplingErrorHoweverSmall() {
        assertThat(card(0.55, 2, 8).binsBeyondChance()).isZero();
        assertThat(card(0.55, 200, 800).binsBeyondChance()).isEqualTo(1);
        assertThat(card(0.55, 800, 200).binsBeyondChance()).isEqualTo(1);
        assertThat(card(0.999, 99, 1).binsBeyondChance()).isZero();
        assertThat(card(1, 1, 2).binsBeyondChance()).isEqualTo(1);
    }

    @Test
    void seedsThatDifferWidenTheBoundsButABiasThatTheyShareDoesNot() {
        assertThat(card(0.5, 30, 70, 50, 50, 20, 80, 60, 40).binsBeyondChance()).isZero();
        assertThat(card(0.5, 40, 60, 40, 60, 40, 60, 40, 60).binsBeyondChance()).isEqualTo(1);
        assertThat(card(0.999, 30, 70, 50, 50, 20, 80, 60, 40).binsBeyondChance())
                .isEqualTo(1);
    }

    /** The counts are right and wrong in turn, a pair for each seed. */
    private static Scorecard card(double stated, int... counts) {
        List<Claim> claims = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            claims.addAll(Collections.nCopies(counts[i], new Claim(i / 2, stated, i % 2 == 0)));
        }
        return new Scorecard(claims);
    }

    @Test
    void aCallIsMatchedByItsFrequencyAndItsEllipseIsHeldToTheCallersPlace() {
        Scenario two = Scenarios.parse("x", """
            version = 1
            duration_s = 5
            level.fitted = false
            vessels = {tracked = 0, untracked = 1, speed_m_s = 0}
            calls = {first_s = 1, length_s = 2, channels = [16, 12]}
            """);
        Position caller = two.world().vessels().get(0).radioAt(0);
        GeodeticPoint off = two.trueModel().network().chart().place(SeaChart.polar(caller, 30, 200));
        ScoredCalls scored = ScoredCalls.of(
                two,
                List.of(placed(156_800_000, off, 30), placed(156_600_000, off, 120), placed(156_300_000, off, 30)));
        assertThat(scored.fixes()).map(FixError::held).containsExactly(true, false);
        assertThat(scored.medianFixErrorM()).isCloseTo(200, within(0.1));
        assertThat(scored.imagined()).isEqualTo(1);
    }

    private static Attribution placed(long frequencyHz, GeodeticPoint at, double axisDeg) {
        StatedFix fix = new StatedFix(at.latitudeDeg(), at.longitudeDeg(), 210, 50, axisDeg);
        return new Attribution(1, 3, "none", Map.of("none", 1.0), List.of(), frequencyHz, fix, false);
    }
}
