package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code whokeyed view} and a browser for a test of the page. Screenshots go to {@code target/view}. */
abstract class ViewInBrowser {
    static final Path SHOTS = Commands.ROOT.resolve("hil-tests/target/view");
    static final String HOSTILE = "<img src=x onerror=a()>";
    private static final int[][] SIZES = {{390, 844}, {768, 1024}, {1024, 768}, {1440, 900}};

    static final String FLAWS = """
            const all = selector => [...document.querySelectorAll(selector)];
            const boxes = selector => all(selector).map(e => [e.id || e.textContent, e.getBoundingClientRect()]);
            const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
            const small = box => box.height > 0 && Math.min(box.width, box.height) < 44;
            const clashes = list => list.filter(([, a], i) => list.slice(0, i).some(([, b]) => overlap(a, b))).map(([name]) => name);
            const plot = document.getElementById('plot');
            const frame = plot.getBoundingClientRect();
            const inFrame = box => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
            const targets = all('#plot .targets').flatMap(e => [...e.getAttribute('d').matchAll(/M(\\S+) ([^m]+)m/g)])
              .map(([, x, y]) => new DOMRect(frame.x + frame.width / 2 + +x - 5, frame.y + frame.height / 2 + +y - 5, 10, 10));
            const marks = [...targets, ...boxes('#plot :is(circle.rival, .halo, .ringed, path.site, g.casualty, .cross, .ship)').map(([, box]) => box)];
            return [
              ...all('html, header, main, section, #calls, #sensors').filter(e => e.scrollWidth > e.clientWidth)
                .map(e => `too wide: ${e.id || e.tagName}`),
              ...all(innerWidth > 640 ? 'html, main, section' : 'main, section').filter(e => e.scrollHeight > e.clientHeight)
                .map(e => `too tall: ${e.id || e.tagName}`),
              ...all('button, input').filter(e => small(e.getBoundingClientRect())).map(e => `too small: ${e.outerHTML}`),
              ...clashes(boxes('#plot text')).map(name => `covered: ${name}`),
              ...clashes(boxes('#plot, .legend, #zoom button')).map(name => `over the plot or its legend: ${name}`),
              ...boxes('#plot .label').filter(([, box]) => !inFrame(box)).map(([name]) => `cut off: ${name}`),
              ...boxes('#plot .label.caller').filter(([, box]) => marks.some(mark => overlap(box, mark))).map(([name]) => `on a mark: ${name}`),
              ...all('#plot .label.caller').filter(e => e !== plot.lastChild).map(e => `not on top: ${e.textContent}`),
              ...all('#plot:has(.halo):not(:has(.label.caller))').map(() => 'the caller has no label'),
            ].join(', ');
            """;

    static Browser browser;

    @TempDir
    Path folder;

    Process view;
    String url;

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void theConsoleIsCleanAndNothingWasAskedOfAnotherServer() throws Exception {
        if (view == null) {
            // The test was skipped before it started one.
            return;
        }
        try {
            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.requests()).isNotEmpty().allMatch(request -> request.startsWith(url));
        } finally {
            view.destroy();
        }
        assertThat(view.waitFor()).as("the exit code after a signal").isZero();
    }

    void open(Object... arguments) throws IOException {
        start(arguments);
        browser.resize(1440, 900);
        browser.open(url);
    }

    void start(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Commands.WHOKEYED.toString(), "view"));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        view = new ProcessBuilder(command).start();
        String line = view.errorReader().readLine();
        assertThat(line).matches("whokeyed: the page is at http://127\\.0\\.0\\.1:\\d+/");
        url = line.substring(line.indexOf("http"));
    }

    void send(List<String> lines) throws IOException {
        view.getOutputStream().write((String.join("\n", lines) + "\n").getBytes(UTF_8));
        view.getOutputStream().flush();
    }

    /** Checks the page at each size. A heartbeat keeps a live stream from going stale meanwhile. */
    void inspect(String name, String heartbeat) throws IOException {
        for (int[] size : SIZES) {
            if (!heartbeat.isEmpty()) {
                send(List.of(heartbeat));
            }
            browser.resize(size[0], size[1]);
            String shot = name + "-" + size[0] + "x" + size[1] + ".png";
            Object flaws = browser.evaluate(FLAWS);
            // A screenshot takes far longer than the check, so the tablets get one only to show a flaw.
            if (size[0] < 640 || size[0] > 1024 || !flaws.equals("")) {
                browser.screenshot(SHOTS.resolve(shot));
            }
            assertThat(flaws).as(shot).isEqualTo("");
        }
    }

    List<String> replay(Object... arguments) throws Exception {
        List<Object> command = new ArrayList<>(List.of(Commands.WHOKEYED, "replay", "--snapshots"));
        command.addAll(List.of(arguments));
        Commands.Result result = Commands.run(folder, command.toArray());
        assertThat(result.exit()).as(result.err()).isZero();
        return result.out().lines().toList();
    }

    /** A browser blocks sound until the page is touched. */
    static void allowSound() {
        browser.click("#mode");
    }

    /** The plot's range, as the page gives it. */
    static double rangeMiles() {
        return Double.parseDouble(browser.text("#scale b").replace(" NM", ""));
    }

    static long heightOf(String selector) {
        return (Long) browser.evaluate("return document.querySelector(arguments[0]).offsetHeight", selector);
    }

    static String withChecksum(String line) {
        int sum = line.substring(line.lastIndexOf('\\') + 2).chars().reduce(0, (a, b) -> a ^ b);
        return line + String.format(Locale.ROOT, "*%02X", sum);
    }

    static String lastSnapshot(List<String> events) {
        return events.stream()
                .filter(line -> line.contains("\"snapshot\""))
                .reduce((a, b) -> b)
                .orElseThrow();
    }
}
