package whokeyed.runtime.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A quick seeded run of every target, or a long one with {@code -Dfuzz.seconds=N [-Dfuzz.targets=AIS,LOG]}. */
class FuzzTest {
    @Test
    @EnabledOnOs(
            value = OS.LINUX,
            architectures = {"amd64", "aarch64"})
    void noInputBreaksADecoderOrAReader(@TempDir Path corpus) throws IOException, InterruptedException {
        String named = System.getProperty("fuzz.targets");
        List<String> targets =
                named == null ? Arrays.stream(Target.values()).map(Target::name).toList() : List.of(named.split(","));
        for (int i = 0; i < targets.size(); i++) {
            Files.writeString(
                    corpus.resolve(targets.get(i)), (char) i + Target.valueOf(targets.get(i)).seed, ISO_8859_1);
        }
        Integer seconds = Integer.getInteger("fuzz.seconds");
        Path findings = Files.createDirectories(Path.of("target", "fuzz"));
        Path log = findings.resolve("jazzer.log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Fuzzer.class.getName(),
                        "--target_args=" + String.join(" ", targets),
                        "--instrumentation_includes="
                                + (seconds == null ? "whokeyed.runtime.decode.**" : "whokeyed.**"),
                        // The hooks that look for injection into SQL and the like would only slow the start.
                        "--custom_hook_includes=whokeyed.runtime.decode.**",
                        "-timeout=20",
                        "-seed=" + (seconds == null ? 1 : 0),
                        seconds == null ? "-runs=600" : "-max_total_time=" + seconds,
                        corpus.toString())
                .directory(findings.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int exit = jazzer.waitFor();
        List<String> lines = Files.readAllLines(log, ISO_8859_1);
        assertThat(exit)
                .as(String.join("\n", lines.subList(Math.max(0, lines.size() - 60), lines.size())))
                .isZero();
        List<String> done =
                lines.stream().filter(line -> line.startsWith("Done ")).toList();
        assertThat(done).hasSize(1);
        System.out.println("MEASURED fuzzing " + targets + ": " + done.get(0));
    }
}
