package whokeyed.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;

/** In these tables a slash ends a line. */
class TableTest {
    private static Table open(byte[] bytes) {
        OutputStream none = OutputStream.nullOutputStream();
        return Table.open(new Terminal(new ByteArrayInputStream(bytes), none, none), "-");
    }

    private static Table open(String text) {
        return open(text.replace('/', '\n').getBytes(UTF_8));
    }

    private static String read(Table table, String... names) {
        StringJoiner numbers = new StringJoiner(" ");
        while (table.next()) {
            for (String name : names) {
                numbers.add(Double.toString(table.number(table.column(name))));
            }
        }
        return numbers.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,value/0,1234.5/0.5,/1,-2",
                "Time (s) ; VALUE /0;1234,5/0,5;/1;-2/;/;/",
                "time s\tvalue\r0\t1.234,5\r0,5\t\r1\t−2\r",
                "time_s|value/0|1\u00A0234,5/0,5|NA/1|-2",
                "  time_s    value/  0.0   1234.5/  0.5\t NaN /  1.0   -2/",
                "time_s value/0,0 1234,5/0,5 nan/1,0 -2,0/",
                "# time_s value/0 1234.5/0.5 nan/1 -2/",
                "Run 7, by the pier//Rate,2/Operator,Bo/time_s,value/0,1234.5//0.5,/,/1,-2",
                "sep=;/Bench;;/time;value;/s;V;/0;1234,5;/0,5;;/1;-2;",
                "```csv/\"time_s\", \"value\"/\"0\",\"1,234.5\"/\"0,5\",\"\"/\"1\", \"-2\"/```",
                "id,value,note,time_s/a1,1234.5,x;1 2 3,0/a2,,y;4 5 6,0.5/a3,-2,\"z/z\",1",
            })
    void everyWayOfSavingGivesTheSameNumbers(String text) {
        assertThat(read(open(text), "time_s", "value")).isEqualTo("0.0 1234.5 0.5 NaN 1.0 -2.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
    void namesAndTextSurviveAnyEncoding(String charset) throws IOException {
        Table table = open("ID;Time [µs];Bearing (°)\r\nSöl 1;1;2,5\r\n".getBytes(charset));
        assertThat(table.find("lat")).isEmpty();
        assertThat(table.next()).isTrue();
        assertThat(table.text(table.find("id").orElseThrow())).isEqualTo("Söl 1");
        assertThat(table.key(1)).isEqualTo("time_us");
        assertThat(table.number(table.column("bearing_deg"))).isEqualTo(2.5);
        assertThat(table.takeNotes()).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            value/1,5/0,25/1,5        | 1.5 0.25 1.5  | as one number
            1,5/0,05/1,5              | 1.5 0.05 1.5  |
            1,5/0,25/1,5              | 1.0 0.0 1.0   | as two numbers
            a,b/1,5/0,25/1,5          | 1.0 0.0 1.0   |
            Run 7//1,5/2,25/3,5       | 1.0 2.0 3.0   |
            v;t/1.234;0,5/987;1,5     | 1234.0 987.0  |
            v;t/1,234;1/2,345;2       | 1.234 2.345   |
            Run 7//v/1//3//           | 1.0 NaN 3.0   | each empty row
            v//1//2//3//4//           | 1.0 2.0 3.0 4.0 |
            """)
    void doubtIsSettledByTheRestOfTheFileOrTold(String text, String first, String note) {
        Table table = open(text);
        table.keepEmptyRows();
        assertThat(read(table, "1")).isEqualTo(first);
        assertThat(table.takeNotes()).hasSize(note == null ? 0 : 1).allMatch(told -> told.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v,t/"1,234",1/"2,345",2     | :2: '1,234' in column 1 may have decimals or thousands
            v,t/0,5,1,5/0,7,2,5         | :2: 4 cells
            v,t/about 1,0/2,1/3,2/4,3   | :2: 'about 1'
            v,t/1 s,2 V/2 s,3 V         | :2: '1 s'
            value/about 1/2/3/4         | :2: 'about 1'
            v/inf/2/3/4                 | :2: 'inf'
            v t/1 2/3/4 5               | :3: 1 cells
            v,n/1,"a/2,b/3,c/           | :2: a quote is left open
            PK\3\4abc                   | save a workbook as CSV
            """)
    void whatCannotBeReadSafelyIsRefusedWithItsCause(String text, String message) {
        assertThatThrownBy(() -> read(open(text), "1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void rowsBeyondThoseJudgedAreReadAlike() {
        assertThat(read(open("é;v/" + "é;0,5/".repeat(20_000)), "v"))
                .isEqualTo("0.5 ".repeat(20_000).strip());
    }
}
