package whokeyed.runtime.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.Epsilon;

/** Runs {@link Soak} for twenty minutes of virtual time, or for {@code -Dsoak.seconds=86400}. */
class SoakTest {
    private static final long SECONDS = Long.getLong("soak.seconds", 1200);

    /** Opening the next 64 MB part of a recording is the one thing that allocates. */
    private static final long BYTES_PER_NEW_PART = 8192;

    @Test
    void withNoCollectorAndSixteenMegabytesNothingGrowsAndEveryCallIsRight(@TempDir Path folder)
            throws IOException, InterruptedException {
        Properties counted = Epsilon.run(Soak.class, Long.toString(SECONDS), folder.toString());
        long newParts;
        try (Stream<Path> files = Files.list(folder)) {
            newParts = files.map(file -> file.getFileName().toString().replaceAll("\\D", ""))
                    .mapToLong(digits -> Long.parseLong("0" + digits))
                    .max()
                    .orElseThrow();
        }
        System.out.printf(
                "MEASURED soak of %d s: %s bytes allocated, %d new parts%n",
                SECONDS, counted.get("allocated"), newParts);
        assertThat(Long.parseLong(counted.getProperty("allocated"))).isBetween(0L, newParts * BYTES_PER_NEW_PART);
        assertThat(counted).containsEntry("samples", Long.toString(1000 * SECONDS + 1));
        for (String fault : List.of(
                "dropped", "gaps", "counter_restarts", "bad_frames", "overruns", "clock_jumps", "saturations")) {
            assertThat(counted).containsEntry(fault, "0");
        }
        try (Stream<String> lines = Files.lines(folder.resolve("soak.jsonl"))) {
            List<String> calls =
                    lines.filter(line -> line.startsWith("{\"type\":\"call\"")).toList();
            assertThat(calls).hasSize((int) SECONDS / 10);
            for (int i = 0; i < calls.size(); i++) {
                assertThat(calls.get(i))
                        .containsPattern(String.format(
                                Locale.ROOT,
                                "\"end\":%d\\.|\"end\":%d\\.99",
                                1_700_000_009L + 10 * i,
                                1_700_000_008L + 10 * i))
                        .contains("\"bearings\":15,\"target\":\"radar:" + i % 8);
            }
        }
    }
}
