package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import whokeyed.hil.bench.Attribution;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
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
        double claimed = 0;
        double right = 0;
        for (Transmission keyed : crowd.world().transmissions()) {
            Attribution verdict = Observer.attribute(keyed, crowd);
            claimed += verdict.probability();
            right += verdict.target().equals(Truth.answer(keyed, verdict)) ? 1 : 0;
        }
        int calls = crowd.world().transmissions().size();
        assertThat(right / calls).isBetween(0.6, 0.95).isCloseTo(claimed / calls, within(0.04));
    }

    @Test
    void aWrongNameIsExcusedOnlyIfTheObserverFindsItPlausible() {
        assertThat(naming("radar:2").isWrong(3)).isFalse();
        assertThat(naming("radar:2").isWrong(1)).isTrue();
        assertThat(naming("radar:3").isWrong(3)).isTrue();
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
}
