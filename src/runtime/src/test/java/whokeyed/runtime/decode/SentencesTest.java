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
            HETHS,229.8,A | heading 229.8 TRUE
            HETHS,229.8,V | ``
            SDHDG,359.5,1.5,E,1.3,W | variation -1.3; heading 1 MAGNETIC
            HCHDG,0.5,1.5,W,, | heading 359 MAGNETIC
            HCHDG,,,,1.3,E | ``
            RAOSD,88,A,90,B,36,B,,,K | heading 88 TRUE; motion 10 90
            RAOSD,88,V,,,,,,,N | ``
            GPGGA,120000,5230.0,N,00545,E,2,,,,,,, | position 52.5 5.75
            GPGGA,120000,5230.0,N,00545,E,0,00 | ``
            GPGGA,120000,5290.0,N,00545,E,1,09 | FIELD
            GPGLL,5230.0,N,00545,W | position 52.5 -5.75
            GPGLL,5230.0,N,00545,W,120000,V | ``
            GPVTG,90,T,91,M,3.6,N,6.7,K,A | motion 1.852 90
            GPVTG,90,T,,M,,N,36,K | motion 10 90
            GPVTG,90,91,3.6,6.7 | motion 1.852 90
            GPVTG,,T,,M,0.020,N,0.038,K,A | motion 0 0
            GPVTG,90,T,91,M,3.6,N,6.7,K,N | ``
            GPZDA,,,,,, | ``
            SDVLW,$SDVLW,$SDVLW,,N,3.0,N | ``
            PGRMC,1,A,5230.0,N,00545,E                               | ``
            """)
    void eachSentenceSaysWhatItsFieldsMean(String body, String expected) {
        assertThat(String.join("; ", Transcript.of(Log.sentence("%s", body)))).isEqualTo(expected);
    }
}
