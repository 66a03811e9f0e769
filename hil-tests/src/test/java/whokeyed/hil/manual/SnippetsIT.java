package whokeyed.hil.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import whokeyed.hil.scenario.BenchFile;
import whokeyed.hil.scenario.Scenarios;

/** The manual's TOML loads, its Java compiles and its patches apply. */
@Tag("slow")
class SnippetsIT {
    /** Commands are for {@link CommandsIT}. The C calls a maker's library, which is not at hand. */
    private static final Set<String> NOT_CHECKED_HERE = Set.of(Page.SHELL, Page.TEXT, "json", "c");

    private static final Pattern BENCH = Pattern.compile("(?m)^\\[ports]");
    private static final Pattern SCENARIO = Pattern.compile("(?m)^(duration_s|seed|\\[+(?!channel\\.)[a-z_]+]+)( |$)");

    private static final String METHOD = """
            import org.hipparchus.linear.*;
            import whokeyed.analysis.constraint.*;
            import whokeyed.dsp.kalman.*;
            import whokeyed.dsp.math.*;
            import whokeyed.dsp.telegraph.*;

            public class Snippet {
                public static void run() {
            """;

    @TempDir
    Path scratch;

    static List<Page.Block> snippets() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.blocks().stream())
                .filter(block -> !NOT_CHECKED_HERE.contains(block.language()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void eachSnippetWorks(Page.Block block) throws Exception {
        switch (block.language()) {
            case "toml" -> load(block);
            case "java" -> compile(block);
            case "diff" -> tryToApply(block);
            default -> throw new AssertionError(block + ": nothing checks a block of " + block.language());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            toml   | df_sigam = 3                     | df_sigam
            toml   | [radar]~perod_s = 2              | perod_s
            toml   | [ports]~rader = "/dev/ttyUSB0"   | rader
            java   | new Detector().upate(1);         | upate
            diff   | --- a/pom.xml~+++ b/pom.xml~@@ -2 +2 @@~-gone~+new~ | does not apply
            python | print(1)                         | nothing checks
            """)
    void aWrongSnippetIsFound(String language, String text, String complaint) {
        Page.Block planted = new Page.Block("planted.md", 1, language, text.replace('~', '\n'));
        assertThatThrownBy(() -> eachSnippetWorks(planted)).hasMessageContaining(complaint);
    }

    private void load(Page.Block block) throws Exception {
        Shell shell = new Shell(scratch);
        String text = block.text().startsWith("version") ? block.text() : "version = 1\n" + block.text();
        Path file = Files.writeString(shell.folder().resolve("snippet.toml"), text);
        if (text.contains("recording = ")) {
            String record = "head examples/harbour.log | whokeyed run --port - --record watch.wkr";
            shell.follow(new Example(block.toString(), record, ""));
        }
        if (BENCH.matcher(text).find()) {
            BenchFile.load(file);
        } else if (SCENARIO.matcher(text).find()) {
            Scenarios.load(file.toString());
        } else {
            shell.follow(new Example(block.toString(), "whokeyed replay - --config snippet.toml", ""));
        }
    }

    private void tryToApply(Page.Block block) throws IOException, InterruptedException {
        assumeTrue(Shell.has("git"), "no git");
        Path patch = Files.writeString(scratch.resolve("snippet.diff"), block.text());
        ProcessBuilder git = new ProcessBuilder("git", "apply", "--check", patch.toString())
                .directory(Page.ROOT.toFile())
                .redirectErrorStream(true);
        git.environment().put("LC_ALL", "C");
        Process check = git.start();
        String said = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(check.waitFor()).as("%s applies%n%s", block, said).isZero();
    }

    /** A snippet is a whole file, or else statements that use the API, which are also run. */
    private void compile(Page.Block block) throws Exception {
        boolean whole = block.text().startsWith("package ");
        Path source =
                Files.writeString(scratch.resolve("Snippet.java"), whole ? block.text() : METHOD + block.text() + "}}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String classPath = System.getProperty("java.class.path");
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", "-cp", classPath, source.toString());
        assertThat(exit)
                .as("%s compiles%n%s", block, errors.toString(StandardCharsets.UTF_8))
                .isZero();
        if (!whole) {
            try (URLClassLoader loader =
                    new URLClassLoader(new URL[] {scratch.toUri().toURL()})) {
                loader.loadClass("Snippet").getMethod("run").invoke(null);
            }
        }
    }
}
