package whokeyed.hil.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
    @Test
    void everyRelativeLinkLeadsToAFileAndToAHeadingInIt() throws IOException {
        assertThat(Page.all().stream().flatMap(page -> broken(page).stream())).isEmpty();
    }

    @Test
    void everyPageIsLinkedFromAnother() throws IOException {
        List<Page> pages = Page.all();
        List<Path> linked = pages.stream().flatMap(LinksTest::linkedFrom).toList();
        List<Path> files = pages.stream().map(Page::file).map(Path::normalize).toList();
        assertThat(files.stream().skip(1)).isNotEmpty().isSubsetOf(linked);
    }

    @Test
    void aMissingFileHeadingOrPictureIsFound(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.md"), """
                # On/off, by `--lag`

                [good](#onoff-by---lag) [good](a.md#onoff-by---lag) [not followed](https://example.org/b.md)

                | [bad](b.md) | [bad](a.md#onoff) | ![bad](c.png) |
                """);
        assertThat(broken(Page.read(file))).containsExactly("a.md: b.md", "a.md: a.md#onoff", "a.md: c.png");
    }

    private static Stream<Path> linkedFrom(Page page) {
        return page.destinations().stream()
                .map(link -> link.replaceAll("#.*", ""))
                .map(page.file()::resolveSibling)
                .map(Path::normalize);
    }

    private static List<String> broken(Page page) {
        return page.destinations().stream()
                .map(URI::create)
                .filter(link -> !link.isAbsolute() && !resolves(page, link))
                .map(link -> page + ": " + link)
                .toList();
    }

    private static boolean resolves(Page page, URI link) {
        Path target = link.getPath().isEmpty() ? page.file() : page.file().resolveSibling(link.getPath());
        return Files.exists(target)
                && (link.getFragment() == null || Page.read(target).anchors().contains(link.getFragment()));
    }
}
