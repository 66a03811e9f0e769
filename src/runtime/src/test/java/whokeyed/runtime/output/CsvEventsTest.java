package whokeyed.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

class CsvEventsTest {
    private static String nameCell(String name) {
        String row = new Log()
                .at(1, "RATTM,7,1,90,T,,,,,,N,%s,T", name)
                .bearings(1, 90)
                .written(EventFormat.CSV)
                .get(0);
        return row.substring(row.indexOf('"'), row.lastIndexOf('"') + 1);
    }

    @Test
    void eachEndedCallHasARowWithWhatIsKnown() {
        List<String> rows = new Log()
                .set(Setting.LAT, 52)
                .set(Setting.LON, 5)
                .at(1, "RATTM,7,1,90,T,,,,,,N,ANNA,T")
                .at(1, "PWKYB,90,T,,156800000")
                .at(1.4, "PWKYB,90,T,,156800000")
                .at(4, "PWKYB,200,T,,121500000")
                .written(EventFormat.CSV);
        assertThat(rows).hasSize(2).allMatch(row -> row.split(",").length == CsvEvents.HEADER.split(",").length);
        assertThat(rows.get(0))
                .matches(
                        "2023-11-14T22:13:21.000Z,0.400,156800000,16,radar:7,\"ANNA\",0.9\\d{5},90.00,[\\d.]+,1852,51.99999\\d,5.0269\\d\\d,\n");
        assertThat(rows.get(1)).matches("2023-11-14T22:13:24.000Z,0.000,121500000,,,,[\\d.]+,200.00,[\\d.]+,,,,\n");
    }

    @Test
    void aNameStaysTextInASpreadsheet() {
        for (String formula : List.of("=SUM(A1)", "+A1", "-A1", "@A1", "007", "1E5", "1/2", "'T ZAND")) {
            assertThat(nameCell(formula)).isEqualTo("\"'" + formula + "\"");
        }
        assertThat(nameCell("4 YOU; A-1")).isEqualTo("\"4 YOU; A-1\"");
        assertThat(nameCell("A;=B1")).isEqualTo("\"A;'=B1\"");
        assertThat(nameCell("A^2C^22B^22^0D^0A^09")).isEqualTo("\"A,\"\"B\"\"???\"");
    }

    @Test
    void datesAreThoseOfTheCalendar() {
        DateTimeFormatter iso =
                DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'\n").withZone(ZoneOffset.UTC);
        for (long ms = -1_000_000_000_000L; ms < 15_000_000_000_000L; ms += 86_399_989) {
            String expected = iso.format(Instant.ofEpochMilli(ms));
            new Text(32)
                    .utc(ms * 1000)
                    .send((bytes, length) -> assertThat(new String(bytes, 0, length, StandardCharsets.UTF_8))
                            .isEqualTo(expected));
        }
    }
}
