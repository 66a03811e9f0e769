package whokeyed.hil.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** One Markdown file of the manual. */
record Page(Path file, Node document) {
    static final Path ROOT = Path.of(System.getProperty("whokeyed.root"));
    static final String SHELL = "sh";
    static final String TEXT = "text";

    private static final Parser MARKDOWN =
            Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    private static final Pattern JSON_DRAWING_OR_FORMULA = Pattern.compile("\\A\\s*\\{|[─│►▼←→]");

    /** A block of code, and the number of its first line. */
    record Block(String page, int line, String language, String text) {
        @Override
        public String toString() {
            return page + ":" + line;
        }
    }

    static List<Page> all() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")), docs.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(Page::read)
                    .toList();
        }
    }

    static Page read(Path file) {
        try {
            return new Page(file, MARKDOWN.parse(Files.readString(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Block> blocks() {
        return under(document).flatMap(this::block).toList();
    }

    /** Where its links and pictures point. */
    List<String> destinations() {
        return Stream.concat(
                        every(Link.class).map(Link::getDestination),
                        every(Image.class).map(Image::getDestination))
                .toList();
    }

    /** The names that GitHub gives to its headings. */
    List<String> anchors() {
        return every(Heading.class)
                .map(heading -> under(heading).map(Page::literal).collect(Collectors.joining()))
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private Stream<Block> block(Node node) {
        if (node instanceof FencedCodeBlock fenced) {
            return Stream.of(block(node, 1, Objects.toString(fenced.getInfo(), ""), fenced.getLiteral()));
        }
        return node instanceof IndentedCodeBlock indented
                ? Stream.of(block(node, 0, "", indented.getLiteral()))
                : Stream.empty();
    }

    /** A block with no label is taken for commands unless it plainly is not, so that none escapes by a misspelling. */
    private Block block(Node node, int fenceLines, String label, String text) {
        String language = switch (label) {
            case "" -> JSON_DRAWING_OR_FORMULA.matcher(text).find() ? TEXT : SHELL;
            case "bash", "console", "shell" -> SHELL;
            default -> label;
        };
        return new Block(toString(), node.getSourceSpans().get(0).getLineIndex() + 1 + fenceLines, language, text);
    }

    private <T extends Node> Stream<T> every(Class<T> kind) {
        return under(document).filter(kind::isInstance).map(kind::cast);
    }

    private static Stream<Node> under(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .flatMap(child -> Stream.concat(Stream.of(child), under(child)));
    }

    private static String literal(Node node) {
        return node instanceof Text text ? text.getLiteral() : node instanceof Code code ? code.getLiteral() : "";
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
