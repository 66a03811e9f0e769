package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;

/** A ferry's real camera bearings of two boats, against its real radar (NTNU's Autoferry data). */
class RealBearingsTest {
    @Test
    void withNoFlagsThreeInFourAreRightAndFewSureAnswersAreWrong() throws IOException {
        Path folder = Path.of(System.getProperty("whokeyed.data"), "autoferry");
        assumeTrue(Files.exists(folder), "the public recordings are not here");
        List<JsonNode> calls = new Log()
                .raw(Files.readString(folder.resolve("trials.log")))
                .replay()
                .events("call");
        List<String> truths =
                Files.readAllLines(folder.resolve("calls.csv")).stream().skip(1).toList();
        assertThat(calls).hasSameSizeAs(truths);
        int right = 0;
        int sure = 0;
        int sureAndWrong = 0;
        double stated = 0;
        for (int i = 0; i < calls.size(); i++) {
            boolean isRight =
                    truths.get(i).endsWith("," + calls.get(i).get("target").asText());
            double probability = calls.get(i).get("probability").asDouble();
            right += isRight ? 1 : 0;
            sure += probability >= 0.95 ? 1 : 0;
            sureAndWrong += probability >= 0.95 && !isRight ? 1 : 0;
            stated += probability / calls.size();
        }
        System.out.printf(
                "MEASURED autoferry: %d of %d right, %.1f%% stated, %d of %d sure and wrong%n",
                right, calls.size(), 100 * stated, sureAndWrong, sure);
        assertThat(4 * right).isGreaterThanOrEqualTo(3 * calls.size());
        assertThat(sureAndWrong).isLessThanOrEqualTo(4);
    }
}
