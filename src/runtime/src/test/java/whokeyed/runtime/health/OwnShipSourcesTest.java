package whokeyed.runtime.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

class OwnShipSourcesTest {
    /** At 18 knots. */
    private static final double MINUTES_A_SECOND = 0.005;

    private final Voyage voyage = new Voyage();
    private final Log log = voyage.log;

    @ParameterizedTest
    @ValueSource(strings = {"silent", "GPRMC,,V,,,,,,,,,,N", "GPGGA,,,,,,0,,,,,,,,", "GPGLL,,,,,,V", "frozen"})
    void aGpsThatFailsUnderWayLeavesNoSureNameUntilItIsBack(String failure) {
        for (int second = 0; second < 260; second++) {
            if (second <= 10 || second >= 240) {
                voyage.gps(second, "GP", second * MINUTES_A_SECOND, 18, 0);
            } else if (failure.equals("frozen")) {
                voyage.gps(second, "GP", 10 * MINUTES_A_SECOND, 18, 0);
            } else if (!failure.equals("silent")) {
                log.at(second, failure);
            }
            if (second % 10 == 0) {
                log.at(second, "%s", Ais.position(1, 111, 1.2 / 60, 2 / 60.0, 0, 0));
                log.at(second, "%s", Ais.position(1, 222, 0.1 / 60, 2 / 60.0, 0, 0));
            }
            if (second == 235 || second == 250) {
                voyage.call(second, second == 235 ? 89.3 : 91.4);
            }
        }
        assertThat(voyage.health()).hasSize(2).endsWith("240 position ok");
        assertThat(voyage.health().get(0)).matches("1[2-6] position fault");
        assertThat(voyage.answers()).hasSize(2).endsWith("ais:000000111!");
        assertThat(voyage.answers().get(0)).endsWith("?[position]");
        assertThat(voyage.calls().get(0).get("probability").asDouble()).isLessThan(0.5);
    }

    @Test
    void aLostGpsDoesNotDegradeRadarTargetsEvenAsItComesBack() {
        for (int second = 0; second < 100; second++) {
            if (second % 3 == 0) {
                voyage.scan(second, 3);
            }
            if (second <= 10 || second >= 91) {
                voyage.gps(second, "GP", second * MINUTES_A_SECOND, 18, 0);
            }
            if (second == 60 || second == 91) {
                voyage.call(second, 80);
            }
        }
        assertThat(voyage.answers()).containsExactly("radar:2!", "radar:2!");
    }

    @Test
    void aSecondGpsTakesOverAndTheAnswerLacksNothing() {
        for (int second = 0; second < 40; second++) {
            if (second <= 10) {
                voyage.gps(second, "GP", 0, 0, 0);
            }
            voyage.gps(second, "II", 0, 0, 0).ais(second, 3);
        }
        assertThat(voyage.call(40, 60).answers()).containsExactly("ais:244000001!");
        assertThat(voyage.health()).containsExactly("13 position fault");
        assertThat(log.replay().events("health").get(0).get("device").asText()).isEqualTo("GP");
    }

    @Test
    void aSlowReceiverAndOneThatChangesItsTalkerAreSound() {
        for (int second = 0; second < 300; second++) {
            log.at(second, "HEHDT,10,T");
            for (int burst = 0; burst < 3 && second % 20 == 0; burst++) {
                voyage.gps(second + 0.1 * burst, second < 100 ? "GP" : "GN", 0, 0, 0);
            }
        }
        assertThat(voyage.health()).isEmpty();
    }

    @Test
    void aSensorThatSlowsDownForGoodIsMissedOnlyAtFirst() {
        for (int second = 0; second < 300; second++) {
            voyage.gps(second, "GP", 0, 0, 0);
            if (second < 20 || second % 10 == 0) {
                log.at(second, "HEHDT,10,T");
            }
        }
        assertThat(voyage.health())
                .containsExactly("23 heading fault", "30 heading ok", "33 heading fault", "40 heading ok");
    }

    @Test
    void targetsThatWaitForOwnPositionMakeNobodyNoSureAnswer() {
        assertThat(voyage.ais(0, 3).scan(0, 3).call(1, 60).call(4, 80).answers())
                .containsExactly("null?[position]", "radar:2!");
    }

    @ParameterizedTest
    @ValueSource(strings = {"silent", "HEHDT,,T", "HETHS,0.0,V", "HEHDT,0.0,T"})
    void aCompassThatFailsInATurnLeavesNoSureName(String failure) {
        for (int second = 0; second < 80; second++) {
            double heading = Math.min(40, Math.max(0, 2 * (second - 20)));
            voyage.gps(second, "GP", second * 1e-4, 10, heading).scan(second, 4);
            if (second <= 20 || second >= 60) {
                log.at(second, "HEHDT,%.1f,T", heading);
            } else if (!failure.equals("silent")) {
                log.at(second, failure);
            }
            if (second == 50 || second == 70) {
                log.at(second, "PWKYB,80,R,").at(second + 0.2, "PWKYB,80,R,");
            }
        }
        assertThat(voyage.health()).hasSize(2).endsWith("60 heading ok");
        assertThat(voyage.health().get(0)).matches("2[2-6] heading fault");
        assertThat(voyage.answers()).hasSize(2).endsWith("radar:3!");
        assertThat(voyage.answers().get(0)).endsWith("?[heading]");
        assertThat(voyage.calls().get(0).get("probability").asDouble()).isLessThan(0.3);
        assertThat(voyage.calls().get(0).get("bearing_sigma_deg").asDouble()).isGreaterThan(20);
        log.set(Setting.HEADING, 40);
        assertThat(voyage.answers()).containsExactly("radar:3!", "radar:3!");
    }

    @Test
    void aCompassThatStandsStillInATurnIsDoubtedBeforeItIsBlamed() {
        for (int second = 0; second <= 12; second++) {
            voyage.gps(second, "GP", second * 1e-4, 10, 10.0 * second).scan(second, 4);
            log.at(second, "HEHDT,%d,T", 10 * Math.min(second, 10));
        }
        log.at(12, "PWKYB,0,R,").at(12.2, "PWKYB,0,R,");
        assertThat(voyage.health()).isEmpty();
        assertThat(voyage.answers()).singleElement().asString().endsWith("?");
    }

    @Test
    void withTheGpsLostARadarTargetIsStillNamedAmongAisOnes() {
        for (int second = 0; second < 200; second++) {
            if (second <= 10) {
                voyage.gps(second, "GP", second * MINUTES_A_SECOND, 18, 0);
            }
            voyage.scan(second, 4).ais(second, 8);
        }
        assertThat(voyage.call(200, 80).answers()).containsExactly("radar:2?[position]");
    }

    @Test
    void aSteadyCompassIsSoundWhileTheCourseOnlyWandersButNotOnceItHasLostItsNoise() {
        Random random = new Random(1);
        Voyage noisy = new Voyage();
        for (int second = 0; second < 600; second++) {
            double knots = second < 300 ? 0.4 : 8;
            double course = second < 300 ? random.nextDouble(360) : random.nextGaussian(90, 1.5);
            voyage.gps(second, "GP", second * 1e-3, knots, course).log.at(second, "HEHDT,90.0,T");
            noisy.gps(second, "GP", second * 1e-3, 8, 90);
            noisy.log.at(second, "HEHDT,%.2f,T", second <= 100 ? random.nextGaussian(90, 0.5) : 90);
        }
        assertThat(voyage.health()).isEmpty();
        assertThat(noisy.health()).containsExactly("122 heading fault");
    }

    @ParameterizedTest
    @ValueSource(strings = {"$HEHDT,11,T*00", "~x?? ~", "$HEHDT,400,T*35"})
    void aPortIsAtFaultOnlyWhileMostOfItsLinesAreRefused(String bad) {
        for (int tenth = 0; tenth < 900; tenth++) {
            boolean damaged = tenth < 300 ? tenth % 3 == 0 : tenth < 600 && tenth % 4 > 0;
            log.tag(tenth / 10.0).raw(damaged ? bad + "\n" : Log.sentence("HEHDT,10,T"));
        }
        assertThat(voyage.health()).hasSize(2);
        assertThat(voyage.health().get(0)).matches("3. heading fault");
        assertThat(voyage.health().get(1)).matches("6. heading ok");
    }
}
