package whokeyed.hil;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules that Maven cannot hold, since a module sees all of each module that it uses, and all that those use. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("whokeyed");

    /** It lists the commands, so it alone looks down into their packages. It loads only the one that is asked for. */
    private static final String MAIN = "whokeyed.cli.Main";

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("whokeyed.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(name(MAIN), alwaysTrue())
                .check(CLASSES);
    }

    /** A package may use only those before it. The estimators of one rank do not know of each other. */
    @Test
    void dataFlowsOneWayThroughTheRuntime() {
        List<List<String>> ranks = List.of(
                List.of("decode"),
                List.of("output"),
                List.of("health"),
                List.of("ownship", "carrier"),
                List.of("finders"),
                List.of("tracks"),
                List.of("calls"),
                List.of("pipeline"));
        for (int rank = 0; rank < ranks.size(); rank++) {
            for (String own : ranks.get(rank)) {
                String[] barred = ranks.subList(rank, ranks.size()).stream()
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(own))
                        .map(other -> "whokeyed.runtime." + other)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("whokeyed.runtime." + own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(barred)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void theCommandsOfABoardUseNoDeskCode() {
        noClasses()
                .that()
                .resideInAnyPackage("whokeyed.cli", "whokeyed.cli.decode", "whokeyed.cli.ports")
                .and()
                .doNotHaveFullyQualifiedName(MAIN)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "whokeyed.analysis..", "whokeyed.reference..", "org.hipparchus..", "org.knowm..", "java.awt..")
                .check(CLASSES);
    }

    /** It may read sensor logs and recordings as the processor does, but a shared estimator would hide its own faults. */
    @Test
    void theHarnessRunsNoneOfTheProcessorThatItJudges() {
        noClasses()
                .that()
                .resideInAPackage("whokeyed.hil..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "whokeyed.dsp..",
                                "whokeyed.runtime.live",
                                "whokeyed.runtime.loop",
                                "whokeyed.runtime.status",
                                "whokeyed.runtime.warmup",
                                "whokeyed.runtime.port",
                                "whokeyed.runtime.replay")
                        .or(name("whokeyed.runtime.pipeline.Pipeline")))
                .check(CLASSES);
    }
}
