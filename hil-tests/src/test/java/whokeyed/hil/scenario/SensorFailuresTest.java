package whokeyed.hil.scenario;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.world.ShipMotion;

class SensorFailuresTest {
    private static final String BASE = """
            version = 1
            duration_s = 20
            vessels = { tracked = 3, ais_only = 1 }
            own_ship = { speed_m_s = 5, turn_deg_s = 2 }
            level = { format = "text", rate_hz = 32, samples_per_message = 4 }
            ais.period_s = 2
            """;

    /** The lines of the plain log whose time is in this span, without their time. */
    private static List<String> log(String keys, double fromS, double untilS) {
        return MultiplexedLog.deliveries(Scenarios.parse("x", BASE + keys)).stream()
                .map(Delivery::message)
                .filter(message -> message.readyS() >= fromS && message.readyS() < untilS)
                .map(message -> new String(message.bytes(), US_ASCII).strip())
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dead_radar     | TTM   | ''
            dead_ais       | VDM   | ''
            silent_gps     | RMC   | ''
            silent_compass | HDT   | ''
            lost_fix       | RMC   | .GPRMC,1200[01]\\d.00,V,,,,,,,010625,,,N...
            frozen_compass | HDT   | .HEHDT,10.0,T...
            stuck_level    | PWKYL | .PWKYL,0,\\d+(,-?\\d+)\\1{3}...
            """)
    void aFailureChangesItsOwnSensorForItsSpanAlone(String kind, String type, String failed) {
        String fault = "fault = [{ kind = '" + kind + "', at_s = 5, for_s = 10 }]";
        assertThat(log(fault, 0, 5)).isEqualTo(log("", 0, 5));
        assertThat(log(fault, 15, 20)).isEqualTo(log("", 15, 20));
        Map<Boolean, List<String>> sound = log("", 5, 15).stream().collect(partitioningBy(line -> line.contains(type)));
        Map<Boolean, List<String>> struck =
                log(fault, 5, 15).stream().collect(partitioningBy(line -> line.contains(type)));
        assertThat(struck.get(false)).isEqualTo(sound.get(false));
        assertThat(sound.get(true)).isNotEmpty();
        assertThat(struck.get(true))
                .hasSize(
                        failed.isEmpty()
                                ? 0
                                : sound.getOrDefault(true, List.of()).size())
                .allMatch(line -> line.matches(failed));
    }

    @Test
    void sevenSeedsFailSevenWaysAtTheirOwnTimes() {
        String text = BASE + "fault = [{ kind = 'any_sensor', at_s = [2, 8], for_s = [3, 6] }]";
        List<ScenarioFault> faults = IntStream.range(0, 7)
                .mapToObj(seed -> Scenarios.parse("x", text, OptionalInt.of(seed))
                        .faults()
                        .get(0))
                .toList();
        assertThat(faults)
                .map(ScenarioFault::kind)
                .doesNotHaveDuplicates()
                .allMatch(ScenarioFault.Kind::isSensorFailure);
        assertThat(faults).map(ScenarioFault::atS).doesNotHaveDuplicates().allMatch(atS -> atS >= 2 && atS <= 8);
        assertThat(faults).map(fault -> fault.untilS() - fault.atS()).allMatch(forS -> forS >= 3 && forS <= 6);
    }

    @ParameterizedTest
    @CsvSource({
        "port, 6, '.s:radar_2,c:\\d+....\\$RATTM'",
        "tag, 5, '.s:radar_2,c:\\d+....\\$RATTM'",
        "talker, 5, '.c:\\d+....\\$IITTM'"
    })
    void aSecondRadarIsHeardSecondAndCanBeToldApartInALog(String knownBy, int lines, String start) throws IOException {
        Scenario scenario = Scenarios.parse("x", BASE + "radar_2 = { targets = 2, known_by = '" + knownBy + "' }");
        assertThat(scenario.lines()).hasSize(lines);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        MultiplexedLog.write(scenario, log);
        List<String> plots = log.toString(US_ASCII)
                .lines()
                .filter(line -> line.contains("TTM"))
                .toList();
        assertThat(plots.get(0)).matches(".c:\\d+....\\$RATTM.*");
        assertThat(plots).anyMatch(line -> line.matches(start + ",01,.*"));
    }

    @Test
    void ownShipLiesStillBetweenPassagesAndMovesAtTheSpeedItStates() {
        String text = "version = 1\nown_ship = { speed_m_s = 6, turn_deg_s = 1, at_rest_s = 10, under_way_s = 40 }";
        ShipMotion ship = Scenarios.parse("x", text).world().ownShip();
        assertThat(ship.positionAt(51)).isEqualTo(ship.positionAt(59));
        assertThat(ship.courseDegAt(51)).isEqualTo(ship.courseDegAt(59)).isEqualTo(20);
        assertThat(ship.speedMpsAt(80)).isEqualTo(6);
        for (int timeS = 0; timeS < 120; timeS++) {
            assertThat(ship.positionAt(timeS).rangeMTo(ship.positionAt(timeS + 0.01)) / 0.01)
                    .isCloseTo(ship.speedMpsAt(timeS), within(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radar.fitted = false;fault = [{kind = "dead_radar"}] | fault.kind needs the radar line
            fault = [{kind = "lost_fix", at_s = [2, 15], for_s = 6}] | fault.for_s must be a number or [least, most], from 0 to 5
            fault = [{kind = "lost_fix"}, {kind = "silent_gps"}] | overlaps an earlier fault
            fault = [{kind = "dead_ais", value = 3}] | fault.value is not a known key
            radar_2.targets = 4 | radar_2.targets must be a whole number from 0 to 3
            radar_2.targets = 2;fault = [{kind = "dead_radar", at_s = 0}] | radar_2 must be heard second
            """)
    void whatCannotBeCausedIsRefused(String keys, String cause) {
        assertThatThrownBy(() -> Scenarios.parse("x", BASE + keys.replace(';', '\n')))
                .hasMessageContaining(cause);
    }
}
