package whokeyed.dsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import whokeyed.dsp.telegraph.Detector;

/** The examples compile against the module alone, and do what they say. */
@Timeout(60)
class EmbeddingExampleTest {
    @Test
    void theDetectorFindsEachEdge() throws Exception {
        List<String> edges = run("Embed.java");
        List<Integer> truth = List.of(1500, 2000, 3500, 4000, 5500, 6000);
        assertThat(edges).hasSameSizeAs(truth);
        for (int i = 0; i < truth.size(); i++) {
            assertThat(edges.get(i)).startsWith(i % 2 == 0 ? "on at " : "off at ");
            assertThat(Integer.parseInt(edges.get(i).split(" ")[2])).isCloseTo(truth.get(i), within(5));
        }
    }

    @Test
    void theDiscriminantIsUnsureAtFirstAndThenNamesEachCaller() throws Exception {
        List<String> answers = run("WhoCalled.java");
        assertThat(answers).hasSize(12);
        assertThat(answers.get(0)).doesNotMatch(".* (9[5-9]|100)%");
        for (int call = 8; call < 12; call++) {
            assertThat(answers.get(call)).matches("target " + call % 4 + " at (9[5-9]|100)%");
        }
    }

    private static List<String> run(String example) throws Exception {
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
                        System.getProperty("whokeyed.root") + "/examples/" + example)
                .start();
        List<String> lines =
                new String(java.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(java.waitFor())
                .as(new String(java.getErrorStream().readAllBytes(), UTF_8))
                .isZero();
        return lines;
    }
}
