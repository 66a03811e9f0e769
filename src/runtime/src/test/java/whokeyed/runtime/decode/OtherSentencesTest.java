package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.runtime.settings.Settings;

class OtherSentencesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    $HCHDM,37.0,M                                  | heading 37 MAGNETIC
    $HCHDG,36,1,E,,~$HCHDM,38.0,M~$VWVHW,39,T,,M   | heading 37 MAGNETIC
    $VWVHW,40.0,T,37.0,M,5,N,9,K                   | heading 40 TRUE
    $VWVHW,,T,37.0,M,5,N,9,K~$VWVHW,0.0,T,38,M     | heading 37 MAGNETIC; heading 38 MAGNETIC
    $VWVHW,,T,,M,5,N,9,K~$VWVHW,000.0,T,000.0,M,5,N | ""
    $GNGNS,120000,5430.0,N,01030.0,W,NA,9          | position 54.5 -10.5
    $GNGNS,120000,5430.0,N,01030.0,W,NNN,0         | ""
    !RATTD,01,01,,019H0000wwP1T00,0                | target 1 TRACKING 1852 60 TRUE 0 0 []
    !RATTD,02,01,1,@100000019H00,0~!RATTD,02,02,1,00ww@1T00,0 | target 1 LOST 1852 60 TRUE 0 0 []
    !RATTD,02,02,1,019H0000wwP1T00,0               | ""
    !RATTD,01,01,,019H0000wwT1T00,0                | ""
    !RATTD,01,01,,01ww0000wwP1T00,0                | ""
    !RATTD,01,01,,019H0000wwP1Tx0,0                | FIELD
    $RATTM,1,1,60,T,,,,,,N,,T~!RATTD,01,01,,019H0000wwP1T00,0 | target 1 TRACKING 1852 60 TRUE - - []
    $HEHDT,38.0,T+1F~$HEHDT,38.0,Tj1F~$HEHDT,38.0,T.1F~$HEHDT,38.0,T*1Fx | CHECKSUM; CHECKSUM; CHECKSUM; CHECKSUM
    $PWKYL,0,1,-12~$PWKYL,0,2,1.25                 | levels 0 1 -12.0; levels 0 2 1.25
    1717243200 5~1717243201 6                      | levels 0 0 - 1.717243201E9; levels 1 0 - 6.0
    """)
    void eachIsReadOrRefusedHoweverItIsSplit(String input, String expected) {
        String lines = input.replace('~', '\n') + "\n";
        assertThat(String.join("; ", Transcript.of(lines))).isEqualTo(expected);
        assertThat(Transcript.of(new Settings(Map.of()), lines, 1, 3, 7)).isEqualTo(Transcript.of(lines));
    }
}
