package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaseStationLinesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        MSG,1,1,1,00000A,1,,,,,EZY85MH ,,,,,,,,,,,0~      | target 10 TRACKING - - TRUE - - [EZY85MH]
        MSG,4,1,1,00000a,1,,,,,,,360,286.5,,,0,,,,,0~     | target 10 TRACKING - - TRUE 185.2 286.5 []
        MSG,3,1,1,00000A,1,,,,,,36000,,,,,,,,,,0~         | target 10 TRACKING - - TRUE - - []
        MSG,3,1,MSG,3,,,00000A,,,,,,,,,,51.1,-7.2,,,,,,~  | GARBAGE; target 10 TRACKING - - TRUE - - []
        MSG,8,1,1,00000A,1,,,,,,,,,,,,,,,,0~              | ''
        MSG,3,1,1,00000A,1,,,,,,,,,0,0,,,,,,0~            | ''
        MSG,3,1,1,00000A,1,,,,,,36000,,,51.1,,,,,,,0~     | FIELD
        MSG,3,1,1,00000A,1,,,,,,36000,,,91.0,7.2,,,,,,0~  | FIELD
        MSG,3,1,1,00000A,1,,,,,,36000,,,51.1,7.~          | FIELD
        MSG,3,1,1,0000A,1,,,,,,36000,,,51.1,7.2,,,,,,0~   | FIELD
        MSG,3,1,1,00G00A,1,,,,,,36000,,,51.1,7.2,,,,,,0~  | FIELD
        MSG,9,1,1,00000A,1,,,,,,36000,,,51.1,7.2,,,,,,0~  | FIELD
        MSG,3,1,1,00000A,1,,,,,,36000,,,51.1,7.2,,,,,,0   | CUT
        """)
    void aLineSays(String input, String expected) {
        assertThat(String.join("; ", Transcript.of(input.replace("~", "\r\n")))).isEqualTo(expected);
    }
}
