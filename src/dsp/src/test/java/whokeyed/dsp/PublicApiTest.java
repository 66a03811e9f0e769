package whokeyed.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.math.Q32;

/** A line of {@code api.txt} is a promise. Lines may be added to it, but none that was released may go or change. */
class PublicApiTest {
    @Test
    void theModuleExportsJustWhatIsPromised() throws Exception {
        assertThat(exported())
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("src/test/resources/api.txt")));
    }

    private static Set<String> exported() throws Exception {
        Path classes = Path.of(
                Q32.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        ModuleReference module = ModuleFinder.of(classes).find("whokeyed.dsp").orElseThrow();
        List<String> packages = module.descriptor().exports().stream()
                .map(ModuleDescriptor.Exports::source)
                .toList();
        Set<String> lines = new TreeSet<>();
        for (String name : classNames(module)) {
            Class<?> type = Class.forName(name);
            if (packages.contains(type.getPackageName()) && Modifier.isPublic(type.getModifiers())) {
                Stream.<Member[]>of(type.getConstructors(), type.getDeclaredMethods(), type.getFields())
                        .flatMap(Stream::of)
                        .filter(member -> Modifier.isPublic(member.getModifiers()))
                        .forEach(member -> lines.add(member.toString().replace("whokeyed.dsp.", "")));
            }
        }
        return lines;
    }

    private static List<String> classNames(ModuleReference module) throws IOException {
        try (ModuleReader reader = module.open()) {
            return reader.list()
                    .filter(file -> file.endsWith(".class") && !file.endsWith("-info.class"))
                    .map(file -> file.replace(".class", "").replace('/', '.'))
                    .toList();
        }
    }
}
