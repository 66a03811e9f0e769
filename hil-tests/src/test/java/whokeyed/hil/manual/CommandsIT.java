package whokeyed.hil.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the manual as a reader would: each page in a folder of its own, and its commands in their order. */
@Tag("slow")
class CommandsIT {
    /** Scenarios take minutes one after another, but little of a core each. */
    private static final int READERS = 8;

    /** It needs no file and leaves none that the page reads, so it can run beside the page, and once for all pages. */
    private static final String LONE_SCENARIO = "^(bin/)?whokeyed-hil run [\\w-]+( --idle \\w+| --view)*$";

    @TempDir
    Path scratch;

    @TestFactory
    List<DynamicTest> everyCommandWorksAsShown() throws Exception {
        List<DynamicTest> tests = new ArrayList<>();
        // What mostly waits for a scenario to play goes first.
        List<Runnable> work = new ArrayList<>();
        List<Runnable> timed = new ArrayList<>();
        Map<List<Object>, FutureTask<Example>> lone = new HashMap<>();
        for (Page page : Page.all()) {
            Shell shell = new Shell(scratch);
            List<Runnable> steps = new ArrayList<>();
            for (Example example : Example.on(page)) {
                boolean alone = example.has(LONE_SCENARIO);
                List<Object> key = List.of(example.stages(), example.shown());
                FutureTask<Example> step = lone.get(key);
                if (step == null) {
                    step = new FutureTask<>(() -> check(example, alone ? new Shell(scratch) : shell));
                    if (alone) {
                        lone.put(key, step);
                        (example.has(Shell.TIMED) ? timed : work).add(0, step);
                    } else {
                        steps.add(step);
                    }
                }
                tests.add(report(example, step));
            }
            boolean waits = Example.on(page).stream().anyMatch(example -> example.has("whokeyed-hil run \\S+\\.toml"));
            work.add(waits ? 0 : work.size(), () -> steps.forEach(Runnable::run));
        }
        runTogether(work);
        runTogether(timed);
        return tests;
    }

    @Test
    void everyExcuseIsStillNeeded() throws IOException {
        List<Example> all =
                Page.all().stream().flatMap(page -> Example.on(page).stream()).toList();
        assertThat(Excuse.values()).allMatch(excuse -> all.stream().anyMatch(excuse::covers));
        System.out.println("MEASURED the manual shows " + all.size() + " commands, of which "
                + all.stream().filter(Excuse::anyCovers).count() + " are not run");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            whokeyed replay examples/harbor.log                     ! exit codes
            whokeyed replay --jsno examples/harbour.log | head -n 1 ! exit codes
            whokeyed run --port /dev/ttyUSB0 --df-sigma             ! opens its ports
            whokeyed replay examples/harbor.log | whokeyed view -   ! exit codes
            $ whokeyed --version~whokeyed 0.0.0                     ! prints
            whokeyd ports                                           ! give it an Excuse
            whokeyed decode --port udp://0.0.0.0:0 --help           ! leaves loopback
            whokeyed-hil run smoke --target armhf --reprot out      ! --reprot
            whokeyed-hil run smoko --target board                   ! smoko
            JAVA_HOME=/jvm-armhf whokeyed replay --jsno a.log       ! --jsno
            bin/benchmark --qiuck                                   ! --qiuck
            mvn test -pl src/dsp -Dtest=GoneTest                    ! GoneTest
            """)
    void aWrongCommandIsFound(String block, String complaint) throws IOException {
        Path file = Files.writeString(
                scratch.resolve("planted.md"), block.replace('~', '\n').indent(4));
        List<Example> examples = Example.on(Page.read(file));
        Shell shell = new Shell(scratch);
        assertThat(examples).hasSize(1);
        assertThatThrownBy(() -> check(examples.get(0), shell)).hasMessageContaining(complaint);
    }

    private static Example check(Example example, Shell shell) throws Exception {
        if (Excuse.anyCovers(example)) {
            DryRun.check(example, shell);
        } else {
            shell.follow(example);
        }
        return example;
    }

    private static DynamicTest report(Example example, FutureTask<Example> step) {
        return dynamicTest(example.toString(), () -> {
            try {
                step.get();
            } catch (ExecutionException e) {
                throw e.getCause();
            }
        });
    }

    private static void runTogether(List<Runnable> work) throws InterruptedException {
        ExecutorService readers = Executors.newFixedThreadPool(READERS);
        work.forEach(readers::execute);
        readers.shutdown();
        assertThat(readers.awaitTermination(10, TimeUnit.MINUTES)).isTrue();
    }
}
