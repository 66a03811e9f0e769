package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.scenario.Scenarios;

/** The load scenario for what it loses and gets wrong. Its speed is for a quiet machine to judge. */
@Tag("slow")
@Tag("alone")
class LoadIT {
    @TempDir
    private Path folder;

    @Test
    void atTenTimesTheUsualLoadEverySampleOfEveryChannelAgreesWithTheReference() throws Exception {
        String untimed = Scenarios.source("load")
                .replace("duration_s = 7.8", "duration_s = 4.5")
                .replace("compute_p999_us = 250", "");
        Files.writeString(folder.resolve("load.toml"), untimed);
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "load.toml", "--idle", "spin");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        JsonNode report = Commands.report(folder);
        assertThat(report.get("samples_sent").asInt()).isGreaterThan(64 * 44_000);
        assertThat(report.get("idle").asText()).isEqualTo("spin");
        assertThat(report.at("/compute_us/p50").asDouble()).isPositive();
    }
}
