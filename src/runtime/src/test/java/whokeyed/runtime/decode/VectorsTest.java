package whokeyed.runtime.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The decoder's side of the vectors that the C sender and the simulator's encoder must give. */
class VectorsTest {
    private static final Map<String, North> NORTHS = Map.of("T", North.TRUE, "R", North.RELATIVE, "M", North.MAGNETIC);

    static Stream<String> vectors() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("whokeyed.root"), "firmware-sim/src/test/vectors.txt"))
                .stream()
                .filter(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    @ParameterizedTest(name = "vector {index}")
    @MethodSource("vectors")
    void theBytesDecodeToWhatWasSent(String vector) {
        String[] sides = vector.split(" = ", -1);
        assertThat(Transcript.of(new String(HexFormat.of().parseHex(sides[1]), ISO_8859_1)))
                .containsExactly(meaning(sides[0].split(" ", -1)));
    }

    private static String meaning(String[] call) {
        if (call[0].equals("bearing")) {
            String sigma = call[3].equals("0") ? "-" : degrees(call[3]);
            return "bearing " + degrees(call[1]) + " " + NORTHS.get(call[2]) + " " + sigma;
        }
        return Arrays.stream(call)
                .skip(3)
                .map(sample -> Double.valueOf(sample).toString())
                .collect(Collectors.joining(" ", "levels " + call[1] + " " + call[2] + " ", ""));
    }

    private static String degrees(String tenths) {
        return new BigDecimal(tenths).movePointLeft(1).stripTrailingZeros().toPlainString();
    }
}
