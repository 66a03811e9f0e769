package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The page that searches the log of calls, behind a password, with a log larger than the heap. */
@Tag("slow")
@Timeout(120)
class LogPageIT {
    private static final int ROWS = 200_000;
    private static final String HOSTILE = "<img src=x onerror=a()>";
    private static final List<String> CALLS = List.of(
            "2.400,156800000,16,ais:244123456,ZEEHOND,0.987,263.4,0.8,1852,52.840000,5.700000,",
            "11.250,156600000,12,ais:244000002,WWWWWWWWWWWWWWWWWWWW,0.61,7.0,2.1,21300,-52.900000,-105.100000,radar ais",
            "4.100,121500000,,icao:3C4A01,DLH4AB,0.999,101.0,1.2,48000,52.700000,6.300000,",
            "1.900,156800000,16,,,0.93,310.2,1.5,,,,",
            "3.000,156300000,6,radar:7," + HOSTILE + ",0.75,45.0,1.0,900,52.850000,5.710000,");

    private static final String FLAWS = """
            const all = selector => [...document.querySelectorAll(selector)];
            const small = box => box.height > 0 && Math.min(box.width, box.height) < 44;
            return [
              ...all('html, header, main, form, td').filter(e => e.scrollWidth > e.clientWidth).map(e => `too wide: ${e.tagName}`),
              ...all('a, button, input').filter(e => small(e.getBoundingClientRect())).map(e => `too small: ${e.outerHTML}`),
              ...all('.who').filter(e => e.clientWidth < 240).map(e => `squeezed: ${e.textContent}`),
            ].join(', ');
            """;

    @TempDir
    Path folder;

    private Process view;

    @AfterEach
    void stop() {
        if (view != null) {
            view.destroy();
        }
    }

    @Test
    void callsAreSearchedAndDownloadedAtEachSize() throws Exception {
        try (Browser browser = new Browser()) {
            String url = start();
            browser.open(url.replace("//", "//watch:secret@") + "log.html");
            browser.await("#summary", "Only the newest 500 calls");
            assertThat(browser.count("#rows tr")).isEqualTo(500);
            assertThat(browser.text("#rows tr:first-child")).contains(HOSTILE, "Ch 6", "045°", "75%");

            search(browser, "from", "2024-06-01T00:00", "to", "2024-06-01T00:09");
            browser.await("#summary", "10 calls, newest first");
            for (int[] size : new int[][] {{390, 844}, {768, 1024}, {1024, 768}, {1440, 900}}) {
                browser.resize(size[0], size[1]);
                String shot = "log-" + size[0] + "x" + size[1] + ".png";
                browser.screenshot(
                        Commands.ROOT.resolve("hil-tests/target/view").resolve(shot));
                assertThat(browser.evaluate(FLAWS)).as(shot).isEqualTo("");
            }

            search(browser, "from", "", "to", "", "name", "zeeh", "channel", "16");
            browser.await("#summary", "Only the newest");
            assertThat(browser.text("#rows .who b").split("\\|", -1)).containsOnly("ZEEHOND");
            assertThat(download(url + browser.evaluate("return document.querySelector('#csv').getAttribute('href')")))
                    .hasLineCount(1 + ROWS / CALLS.size());
            assertThat(browser.complaints()).isEmpty();

            search(browser, "channel", "29");
            browser.await("#summary", "must be a marine channel");
            assertThat(browser.count("#rows tr, #csv:not([hidden])")).isZero();
            Files.delete(folder.resolve("calls.csv"));
            search(browser, "channel", "");
            browser.await("#summary", "held in memory");
            browser.await("#summary", "20 calls");
        }
    }

    private String start() throws IOException {
        try (BufferedWriter log = Files.newBufferedWriter(folder.resolve("calls.csv"))) {
            Instant first = Instant.parse("2024-06-01T00:00:00Z");
            for (int i = 0; i < ROWS; i++) {
                log.write(first.plusSeconds(60L * i) + "," + CALLS.get(i % CALLS.size()) + "\n");
            }
        }
        Path config = Files.writeString(Files.createTempFile(folder, "", ".toml"), "listen = 0\npassword = 'secret'\n");
        ProcessBuilder command = new ProcessBuilder(
                Commands.WHOKEYED.toString(),
                "view",
                "-",
                "--config",
                config.toString(),
                "--service",
                folder.toString());
        command.environment().put("JAVA_OPTS", "-Xmx16m -Xmn4m");
        view = command.start();
        String line = view.errorReader().readLine();
        assertThat(line).startsWith("whokeyed: the page is at http");
        return line.substring(line.indexOf("http"));
    }

    /** Fills in fields, given as names and values in turn, and presses Search. */
    private static void search(Browser browser, String... fields) {
        for (int i = 0; i < fields.length; i += 2) {
            browser.evaluate("document.forms[0].elements[arguments[0]].value = arguments[1]", fields[i], fields[i + 1]);
        }
        browser.click("#find");
    }

    private static String download(String url) throws IOException {
        URLConnection connection = URI.create(url).toURL().openConnection();
        connection.setRequestProperty(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(":secret".getBytes(StandardCharsets.UTF_8)));
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
