package whokeyed.runtime.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class DscSentencesTest {
    private static final String ALERT = "CDDSC,12,2110000020,12,06,00,0543101034,1200,,,S,E";

    private static List<String> read(String... bodies) {
        StringBuilder text = new StringBuilder();
        for (String body : bodies) {
            text.append(String.format(
                    Locale.ROOT, "$%s*%02X\r\n", body, body.chars().reduce(0, (a, b) -> a ^ b)));
        }
        return Transcript.of(text.toString());
    }

    @Test
    void anAlertIsPlacedInTheMiddleOfItsMinuteAndThenRefined() {
        assertEquals(
                List.of(
                        "dsc 211000002 DISTRESS 211000002 disabled and adrift 54.525 10.575",
                        "dsc 211000002 DISTRESS 211000002 disabled and adrift 54.51833 10.58"),
                read(ALERT, "CDDSE,1,1,A,2110000020,00,10008000"));
    }

    @Test
    void anotherVesselsExpansionRefinesNothing() {
        assertEquals(1, read(ALERT, "CDDSE,1,1,A,2110000030,00,10008000").size());
    }

    @Test
    void quadrantsGiveTheSignsAndNinesGiveNoPosition() {
        assertEquals(
                List.of(
                        "dsc 338040079 DISTRESS 338040079 sinking -33.00833 -71.00833",
                        "dsc 338040079 DISTRESS 338040079 undesignated - -"),
                read(
                        "CDDSC,12,3380400790,,05,00,3330007100,1200,,,S,",
                        "CDDSC,12,3380400790,12,07,00,9999999999,8888,,,S,"));
    }

    @Test
    void aRelayNamesTheCasualtyAndAnAcknowledgementIsNoAlert() {
        assertEquals(
                List.of(
                        "dsc 2111240 DISTRESS 211000002 flooding 54.525 10.575",
                        "dsc 2111240 DISTRESS 211000002 - 54.525 10.575"),
                read(
                        "CDDSC,16,0021112400,12,12,00,0543101034,1200,2110000020,01,S,",
                        "CDDSC,16,0021112400,12,10,00,0543101034,1200,2110000020,01,S,"));
    }

    @Test
    void aRoutineCallsChannelIsNoPositionAndACallNeedsItsSender() {
        assertEquals(
                List.of("dsc 211000002 ROUTINE 0 - - -", "FIELD"),
                read("CDDSC,20,2110000020,00,00,26,0000720000,,,,R,", "CDDSC,20,21100,00,00,26,,,,,R,"));
    }

    @Test
    void aBearingsFrequencyIsReadInAnyUnit() {
        assertEquals(
                List.of(
                        "bearing 1 TRUE - 156800000 Hz",
                        "bearing 1 TRUE - 121500000 Hz",
                        "bearing 1 TRUE - 156600000 Hz",
                        "bearing 1 TRUE -",
                        "FIELD"),
                read("PWKYB,1,T,,156800000", "PWKYB,1,T,,121.5", "PWKYB,1,T,,156600", "PWKYB,1,T,,", "PWKYB,1,T,,-5"));
    }
}
