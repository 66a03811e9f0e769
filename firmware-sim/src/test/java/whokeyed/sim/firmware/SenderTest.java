package whokeyed.sim.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.sim.wire.FrameEncoder;
import whokeyed.sim.wire.NmeaFraming;

class SenderTest {
    private static final Path SOURCES = Path.of(System.getProperty("whokeyed.root"), "firmware-sim/src");
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String STRICT = " -Wall -Wextra -Werror -pedantic -Wconversion -Imain/c ";

    @TempDir
    private static Path folder;

    @Test
    void theJavaEncoderGivesTheVectors() throws IOException {
        assertThat(column(0).stream().map(SenderTest::inJava)).containsExactlyElementsOf(column(1));
    }

    @Test
    void theCSenderGivesTheVectors() throws Exception {
        assertThat(inC(column(0))).containsExactlyElementsOf(column(1));
    }

    @Test
    void theEncodersAgreeOnRandomFramesAndAroundTheCompass() throws Exception {
        Random random = new Random(1);
        List<String> calls = new ArrayList<>();
        for (int count = 1; count <= 512; count += 7) {
            String head = " " + random.nextInt(64) + " " + random.nextInt(65_536) + " ";
            calls.add("levels16" + head + words(random.ints(count, Short.MIN_VALUE, Short.MAX_VALUE + 1)));
            calls.add("levels32" + head + words(random.ints(count)));
        }
        for (int tenths = 0; tenths <= 3600; tenths += 7) {
            calls.add("bearing " + tenths + " " + "TRM".charAt(tenths % 3) + " " + tenths % 901);
        }
        calls.addAll(List.of("on 1 1000000", "on 2634 156800000", "on 3600 4000000000"));
        assertThat(inC(calls)).isEqualTo(calls.stream().map(SenderTest::inJava).toList());
    }

    @Test
    void theCSenderSendsNothingThatTheProcessorWouldRefuse() throws Exception {
        List<String> calls = List.of(
                "levels16 0 0",
                "levels16 64 0 1",
                "levels32 0 0 " + words(IntStream.range(0, 513)),
                "bearing 3601 T 0",
                "bearing 0 X 0",
                "on 0 999999",
                "on 0 4000000001",
                "bearing 0 T 901");
        assertThat(inC(calls)).hasSameSizeAs(calls).containsOnly("refused");
    }

    @Test
    void theArduinoExampleLinksFromCppAndSendsItsSamplesAndBearing() throws Exception {
        compile("c++ -std=c++11" + STRICT + "test/c/arduino.cpp", "arduino", sender());
        assertThat(run(List.of(folder.resolve("arduino").toString()), List.of()))
                .isEqualTo(inJava("bearing 2700 R 0")
                        + inJava("levels16 0 0 " + words(IntStream.range(0, 16)))
                        + inJava("levels16 0 16 " + words(IntStream.range(16, 32))));
    }

    private static List<String> column(int index) throws IOException {
        List<String> cells = Files.readAllLines(SOURCES.resolve("test/vectors.txt")).stream()
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> line.split(" = ", -1)[index])
                .toList();
        assertThat(cells).isNotEmpty();
        return cells;
    }

    private static String words(IntStream numbers) {
        return numbers.mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    private static String inJava(String call) {
        String[] words = call.split(" ", -1);
        if (words[0].equals("bearing")) {
            String sigma = words[3].equals("0") ? "" : degrees(words[3]);
            return HEX.formatHex(NmeaFraming.sentence("PWKYB," + degrees(words[1]) + "," + words[2] + "," + sigma));
        }
        if (words[0].equals("on")) {
            return HEX.formatHex(NmeaFraming.sentence("PWKYB," + degrees(words[1]) + ",T,90.0," + words[2]));
        }
        int[] numbers = Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
        return HEX.formatHex(
                FrameEncoder.levels(numbers[0], numbers[1], Arrays.copyOfRange(numbers, 2, numbers.length)));
    }

    private static String degrees(String tenths) {
        return new BigDecimal(tenths).movePointLeft(1).toPlainString();
    }

    private static List<String> inC(List<String> calls) throws Exception {
        Path program = compile("cc -std=c99" + STRICT + "test/c/send.c", "send", sender());
        return run(List.of(program.toString()), calls).lines().toList();
    }

    private static Path sender() throws Exception {
        return compile("cc -std=c99 -O2" + STRICT + "-c main/c/whokeyed.c", "whokeyed.o");
    }

    private static Path compile(String flags, String name, Path... objects) throws Exception {
        List<String> command = new ArrayList<>(List.of(flags.split(" ", -1)));
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(directory -> Files.isExecutable(Path.of(directory, command.get(0)))),
                command.get(0) + " is not installed");
        Path output = folder.resolve(name);
        if (!Files.exists(output)) {
            Stream.of(objects).forEach(object -> command.add(object.toString()));
            command.addAll(List.of("-o", output.toString()));
            run(command, List.of());
        }
        return output;
    }

    private static String run(List<String> command, List<String> input) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(SOURCES.toFile())
                .redirectInput(Files.write(folder.resolve("input"), input).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
