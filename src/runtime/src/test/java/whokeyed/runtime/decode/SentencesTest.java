package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.runtime.Log;

class SentencesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PWKYB,263.4,T,2.0                                        | bearing 263.4 TRUE 2
            PWKYB,360,R,                                             | bearing 360 RELATIVE -
            PWKYB,7,M                                                | bearing 7 MAGNETIC -
            PWKYB,,T,                                                | ``
            PWKYB,361,T,                                             | FIELD
            PWKYB,nan,T,                                             | FIELD
            PWKYL,3,65535,511,-2.682648,,+7                          | levels 3 65535 511.0 -2.682648 - 7.0
            PWKYL,64,0,1                                             | TOO_MANY
            PWKYL,0,0,99999999999999999999999                        | FIELD
            RATTM,07,0.5,263.6,T,3.6,10,T,0.1,2,N,ANNA,T,,120000,A   | target 7 TRACKING 926 263.6 TRUE 1.852 10 [ANNA]
            RATTM,999,2,5,R,36,10,T,,,K,,Q,                          | target 999 ACQUIRING 2000 5 RELATIVE 10 10 []
            RATTM,1,1,5,T,,,,24751376.1,0.-6,S,<b>"A" [$2]^2C,T,,,,x | target 1 TRACKING 1609.344 5 TRUE - - [<b>"A" [$2],]
            RATTM,1,,,,,,,,,,,L                                      | target 1 LOST - - TRUE - - []
            RATTM,1,,,T,,,,,,N,,Q                                    | ``
            RATTM,1,500,5,T,,,,,,N,,T                                | FIELD
            GNRMC,120000,A,5230.0,S,00545,W,3.6,90,070420,1.5,W,A,V  | position -52.5 -5.75; motion 1.852 90; variation -1.5
            GPRMC,120000,A,5230.0,N,00545,E,0.02,,070420,,           | position 52.5 5.75; motion 0 0
            GPRMC,,V,,,,,,,,,,N                                      | ``
            SDHDT,229.8,T                                            | heading 229.8 TRUE
            HEHDT,,T                                                 | ``
            PGRMC,1,A,5230.0,N,00545,E                               | ``
            """)
    void eachSentenceSaysWhatItsFieldsMean(String body, String expected) {
        assertThat(String.join("; ", Transcript.of(Log.sentence("%s", body)))).isEqualTo(expected);
    }
}
