package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.firmware.Firmware;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.sensor.Message;

@Tag("slow")
class FirmwareIT {
    @TempDir
    private Path folder;

    @BeforeEach
    void theToolsAreInstalled() throws Exception {
        String lookUp = "command -v arm-none-eabi-gcc && command -v qemu-system-arm";
        assumeTrue(Commands.run(folder, "sh", "-c", lookUp).exit() == 0, "needs gcc-arm-none-eabi and qemu-system-arm");
    }

    @Test
    void everyCallerIsNamedFromWhatACortexM3Sends() throws Exception {
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "firmware");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        JsonNode report = Commands.report(folder);
        assertThat(report.get("calls_right").asInt()).isEqualTo(3);
        assertThat(report.get("samples_sent").asInt()).isEqualTo(7000);
        System.out.println("MEASURED firmware, emulated: " + report.get("samples_lost") + " samples lost, "
                + report.get("snr_db") + " dB");
    }

    @Test
    void theRelayedBytesAreTheFirmwaresOwnThroughWideSamplesAndACounterWrap() throws Exception {
        List<Line> lines = Scenarios.parse("x", """
                        version = 1
                        sender = "firmware"
                        duration_s = 1.2
                        calls = {first_s = 0.1, length_s = 0.3}
                        level = {rate_hz = 60000, samples_per_message = 512, high = 1e6, baud = 4000000}
                        """).lines().subList(0, 2);
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        ByteArrayOutputStream relayed = new ByteArrayOutputStream();
        try (Firmware firmware = Firmware.boot(lines)) {
            Outlet outlet = firmware.relayTo(relayed::write);
            outlet.begin();
            for (Line line : lines) {
                for (Message message : line.messages()) {
                    expected.write(message.bytes());
                    message.bytes()[1] = 0; // So that passing on the simulator's bytes would show.
                    outlet.send(message.bytes());
                }
            }
        }
        assertThat(relayed.toByteArray()).hasSizeGreaterThan(2 * 65_536).isEqualTo(expected.toByteArray());
    }

    @Test
    void aCompilerThatFailsIsQuoted() throws Exception {
        Path compiler = Files.writeString(folder.resolve("arm-none-eabi-gcc"), "#!/bin/sh\necho no cc1 >&2; exit 1\n");
        Files.setPosixFilePermissions(compiler, PosixFilePermissions.fromString("rwx------"));
        Commands.Result result = Commands.run(
                folder, "env", "PATH=" + folder + ":" + System.getenv("PATH"), Commands.HIL, "run", "firmware");
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out() + result.err()).contains("the firmware did not compile: no cc1");
    }

    @Test
    void aMissingToolIsNamedWithItsPackage() throws Exception {
        Commands.Result result = Commands.run(
                folder,
                "env",
                "PATH=" + folder,
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-cp",
                Commands.HIL.resolveSibling("../lib/*"),
                "whokeyed.hil.cli.HarnessMain",
                "run",
                "firmware",
                "--launcher",
                Commands.WHOKEYED);
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out() + result.err()).contains("needs arm-none-eabi-gcc", "apt install gcc-arm-none-eabi");
    }
}
