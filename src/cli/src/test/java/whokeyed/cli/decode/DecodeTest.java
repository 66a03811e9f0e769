package whokeyed.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

class DecodeTest {
    @Test
    void anglesAreMadeTrueAsSoonAsTheInputAllows() {
        String log = "%020/7\r$HCHDG,350,,,3,E\r\n\n%020/7\r$RATTM,07,0.48,7,R,,,,,,N,\"A\",L\n$PWKYB,359.9999,T,\n";
        assertThat(Invocation.withInput(log, "decode", "-", "--json").out()).isEqualTo("""
                {"type":"bearing","bearing_deg":20.0,"reference":"relative","line":1}
                {"type":"variation","east_deg":3.0,"line":2}
                {"type":"heading","heading_deg":353.0,"reference":"true","line":2}
                {"type":"bearing","bearing_deg":13.0,"reference":"true","line":4}
                {"type":"target","id":"radar:7","bearing_deg":0.0,"reference":"true","range_m":889.0,\
                "status":"lost","name":"\\"A\\"","line":5}
                {"type":"bearing","bearing_deg":0.0,"reference":"true","line":6}
                {"type":"summary","lines":6,"understood":5,"refused":0,\
                "reports":{"bearing":3,"heading":1,"target":1,"variation":1},"refusals":{}}
                """);
    }

    @Test
    void peopleAreToldWhyALineWasRefusedAndGetNoControlCharacters() {
        Invocation run = Invocation.withInput("$HCHDT,18,T*0E\n$HCHDT,19,T*0E\n\u001B[2J\n$HCH", "decode", "-");
        assertThat(run.out())
                .contains("1  heading   heading 18.0 deg, true", "2  refused   the checksum does not match")
                .contains("4 lines: 1 understood, 3 refused")
                .doesNotContain("\u001B");
    }

    @Test
    void aPortIsReadWithTheSentenceThatTheConfigurationDescribes() throws IOException {
        String config = "src/test/resources/formats/configuration-1.toml";
        Invocation run = Invocation.withInput("$PABCD,DF,12.5,OK,-80\n", "decode", "--port", "-", "--config", config);
        assertThat(run.json()).hasSize(2);
        assertThat(run.json().get(0).get("bearing_deg").asDouble()).isEqualTo(12.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decode                       | one source
            decode - --port -            | one source
            decode nothing.log           | nothing.log: no such file
            decode --port pom.xml        | not a serial port
            decode - --df-sentence PABCD | --df-sentence needs --df-bearing-field
            """)
    void aBadCommandLineGetsOneClearLine(String line, String message) {
        Invocation.of((Object[]) line.split(" ")).assertRefused(message);
    }
}
