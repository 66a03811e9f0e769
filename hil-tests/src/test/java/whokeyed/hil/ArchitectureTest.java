package whokeyed.hil;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules that Maven cannot hold, since a module sees all of each module that it uses, and all that those use. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("whokeyed");

    /** It lists the commands, so it alone looks down into their packages. It loads only the one that is asked for. */
    private static final String MAIN = "whokeyed.cli.Main";

    @Test
    void packagesFormNoCycle() {
        slices().matching("whokeyed.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(name(MAIN), alwaysTrue())
                .check(CLASSES);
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
                                "whokeyed.runtime.loop",
                                "whokeyed.runtime.port",
                                "whokeyed.runtime.replay")
                        .or(name("whokeyed.runtime.pipeline.Pipeline")))
                .check(CLASSES);
    }
}
