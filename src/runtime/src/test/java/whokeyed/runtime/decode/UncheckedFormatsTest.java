package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.Samples;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** The formats that need not have a checksum. In the tables, a tilde is a line end. */
class UncheckedFormatsTest {
    private static final long TIME = 1_700_000_000_000L;
    private static final String KRAKEN = Samples.kraken(TIME, "252.0", "0, 0", "120");
    private static final String KRAKEN_SAYS = "bearing 12 TRUE - 156800000 Hz";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            %136/7~%136.5/9~%036.0/8/158.0~ | bearing 136 RELATIVE -; bearing 136.5 RELATIVE -; bearing 36 RELATIVE -
            %136/0~%000/5~                  | bearing 0 RELATIVE -
            %361/5~%136/~%136/7             | FIELD; GARBAGE; CUT
            $GPRMC,12%136/7~                | GARBAGE; bearing 136 RELATIVE -
            úÎx%136/7~%137/7~               | GARBAGE; bearing 136 RELATIVE -; bearing 137 RELATIVE -
            8.0~%136/7~7~%137/7~            | bearing 136 RELATIVE -; bearing 137 RELATIVE -
            12~512~-4.5~nan~49              | levels 0 0 - 512.0; levels 0 2 -4.5; levels 0 3 -; CUT
            rssi noise~1 2~3,~              | levels 0 0 1.0; levels 1 0 2.0; levels 0 1 3.0; levels 1 1 -
            ÿþ~512~                         | GARBAGE; levels 0 0 512.0
            si:1~a:1,b: 2~b:3~              | levels 0 0 - 1.0; levels 1 0 - 2.0; levels 1 2 3.0
            Hello~Rate:50~a:1~a:2~          | levels 0 0 50.0; levels 1 0 1.0; levels 0 1 2.0
            a b~1,2~4~5,6~                  | levels 0 0 1.0; levels 1 0 2.0; PARTS; levels 0 1 5.0; levels 1 1 6.0
            a~1~it was 2~not a label~       | levels 0 0 1.0; GARBAGE; GARBAGE
            $HCHDT,18,T*0E~512~512~         | heading 18 TRUE; BARE_NUMBERS; BARE_NUMBERS
            $PABCD,DF,-10,A,10~             | bearing 350 RELATIVE -
            PABCD,DF,10,A,40~               | bearing 10 RELATIVE -
            $PABCD,DF,10,V,40~$PABCD,DF,10,A,9~$PABCD,DF,10,A~$PABCD,DFX,10,A,40~$PABCD,DF,400,A,40~ | FIELD
            """)
    void eachLineIsReadOrRefused(String input, String expected) {
        var said = Transcript.of(Samples.describingCustom(Map.of()), input.replace('~', '\r'));
        assertThat(String.join("; ", said)).isEqualTo(expected);
    }

    @Test
    void anAgreloFinderMayMeanNoBearingByZero() {
        assertThat(Transcript.of(new Settings(Map.of(Setting.AGRELO_ZERO, 1.0)), "%000/5\r%360/5\r"))
                .containsExactly("bearing 360 RELATIVE -");
    }

    @Test
    void theUsersSentenceHasItsReferenceAndItsChecksumIsChecked() {
        String line = Log.sentence(Samples.CUSTOM);
        Settings settings = Samples.describingCustom(Map.of(Setting.DF_REFERENCE, 2.0));
        assertThat(Transcript.of(settings, line + line.replace("123", "124")))
                .containsExactly("bearing 123.5 MAGNETIC -", "CHECKSUM");
    }

    @Test
    void krakenBearingsAreAddedToTheHeadingAndRepeatsDropped() {
        String other = Samples.kraken(TIME + 1, "360", "0, 0", "");
        assertThat(Transcript.of(KRAKEN + KRAKEN + other + KRAKEN + other))
                .containsExactly(KRAKEN_SAYS, "bearing 360 RELATIVE - 156800000 Hz");
    }

    @Test
    void noPieceOfAKrakenLineIsASampleOrABearing() {
        String next = Samples.kraken(TIME + 1, "252", "0, 0", "120");
        for (int cut = 1; cut < KRAKEN.length(); cut += 7) {
            String tail = KRAKEN.substring(cut);
            assertThat(Transcript.of(tail + next + tail + tail))
                    .filteredOn(said -> said.contains(" "))
                    .containsExactly(KRAKEN_SAYS);
            assertThat(Transcript.of(KRAKEN.substring(0, cut) + next)).endsWith(KRAKEN_SAYS);
        }
    }
}
