package whokeyed.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.cli.Invocation;

class RealLogsTest {
    private static final Path FOLDER = Path.of(System.getProperty("whokeyed.data", "absent"), "nmea");
    private static final int PER_DEGREE = 600_000;

    @BeforeEach
    void needsThePublicRecordings() {
        assumeTrue(Files.isDirectory(FOLDER), "the public recordings are absent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpsd-ais-nmea.log", "gpsd-ais-raw-messages.log", "gpsd-saab-r4.log"})
    void everyAisPositionEqualsGpsds(String log) throws IOException {
        ObjectMapper json = new ObjectMapper();
        List<List<Long>> theirs = new ArrayList<>();
        boolean afterAis = false;
        for (String line : Files.readAllLines(FOLDER.resolve(log + ".chk"))) {
            // gpsd prints its last AIS report again after some GPS sentences. Those repeats are not decodes.
            JsonNode report = json.readTree(afterAis && line.startsWith("{") ? line : "{}");
            afterAis = line.startsWith("!");
            if (Set.of(1, 2, 3, 4, 9, 18, 19).contains(report.path("type").asInt())
                    && report.get("lat").asLong() != 91 * PER_DEGREE) {
                theirs.add(Stream.of("mmsi", "lat", "lon")
                        .map(key -> report.get(key).asLong())
                        .toList());
            }
        }
        List<List<Long>> ours = Invocation.of("decode", FOLDER.resolve(log), "--json").json().stream()
                .filter(report -> report.path("id").asText().startsWith("ais:") && report.has("lat"))
                .map(report -> List.of(
                        Long.parseLong(report.get("id").asText().substring("ais:".length())),
                        Math.round(report.get("lat").asDouble() * PER_DEGREE),
                        Math.round(report.get("lon").asDouble() * PER_DEGREE)))
                .toList();
        assertThat(ours).isNotEmpty().isEqualTo(theirs);
        System.out.println("MEASURED " + log + ": " + ours.size() + " AIS positions, all equal to gpsd's");
    }

    @Test
    void everyLogReplaysWithoutARefusal() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files.filter(file -> !file.toString().endsWith(".chk")))
                    .isNotEmpty()
                    .allSatisfy(log -> {
                        Invocation run = Invocation.of("replay", log, "--json");
                        assertThat(run.exit()).isZero();
                        assertThat(run.err()).as("%s", log).contains("\"bad_frames\":0,");
                    });
        }
    }
}
