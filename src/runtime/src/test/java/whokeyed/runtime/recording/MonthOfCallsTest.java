package whokeyed.runtime.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.Epsilon;

class MonthOfCallsTest {
    /** Starting a file is the one thing that allocates. */
    private static final long BYTES_PER_NEW_FILE = 8192;

    private static long bytes(List<Path> files) {
        return files.stream().mapToLong(file -> file.toFile().length()).sum();
    }

    @Test
    void memoryStaysFlatAndTheDiskWithinItsCaps(@TempDir Path folder) throws IOException, InterruptedException {
        Properties counted = Epsilon.run(MonthOfCalls.class, folder.toString());
        assertThat(counted).containsEntry("calls", Long.toString(MonthOfCalls.SECONDS / MonthOfCalls.CALL_PERIOD_S));

        List<Path> logs = List.of(folder.resolve("calls.csv.1"), folder.resolve("calls.csv"));
        assertThat(bytes(logs)).isBetween(MonthOfCalls.CALLS_CAP / 2, MonthOfCalls.CALLS_CAP);
        assertThat(Files.readAllLines(logs.get(1)))
                .last()
                .asString()
                .startsWith("2023-12-14T22:11:20.000Z")
                .contains("BERTA");

        List<Path> parts;
        try (Stream<Path> files = Files.list(folder)) {
            parts = files.filter(file -> !logs.contains(file)).sorted().toList();
        }
        assertThat(bytes(parts)).isBetween(MonthOfCalls.RECORDING_CAP / 2, MonthOfCalls.RECORDING_CAP);
        long newParts = Long.parseLong(parts.get(parts.size() - 1).toString().replaceAll(".*\\.", ""));
        System.out.printf("MEASURED a month: %s bytes allocated, %d new parts%n", counted.get("allocated"), newParts);
        assertThat(Long.parseLong(counted.getProperty("allocated"))).isBetween(0L, newParts * BYTES_PER_NEW_FILE);
    }
}
