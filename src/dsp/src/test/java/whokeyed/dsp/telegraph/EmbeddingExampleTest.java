package whokeyed.dsp.telegraph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class EmbeddingExampleTest {
    @Test
    @Timeout(60)
    void theExampleCompilesAgainstTheModuleAloneAndFindsEachEdge() throws Exception {
        Path module = Path.of(Detector.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Process java = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "--module-path=" + module,
                        "--add-modules=whokeyed.dsp",
                        System.getProperty("whokeyed.root") + "/examples/Embed.java")
                .start();
        List<String> edges =
                new String(java.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(java.waitFor())
                .as(new String(java.getErrorStream().readAllBytes(), UTF_8))
                .isZero();

        List<Integer> truth = List.of(1500, 2000, 3500, 4000, 5500, 6000);
        assertThat(edges).hasSameSizeAs(truth);
        for (int i = 0; i < truth.size(); i++) {
            assertThat(edges.get(i)).startsWith(i % 2 == 0 ? "on at " : "off at ");
            assertThat(Integer.parseInt(edges.get(i).split(" ")[2])).isCloseTo(truth.get(i), within(5));
        }
    }
}
