package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, as the PATH has it. Nothing is downloaded, and no name is looked up. */
final class Browser implements AutoCloseable {
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(20);

    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--mute-audio",
                        "--autoplay-policy=document-user-activation-required",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    /** What earlier pages logged is forgotten. */
    void open(String url) throws IOException {
        driver.get("about:blank");
        complaints();
        requests();
        driver.get(url);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    void click(String selector) {
        driver.findElement(By.cssSelector(selector)).click();
    }

    /** Clicks this many pixels right of and below an element's middle. */
    void click(String selector, int right, int down) {
        new Actions(driver, Duration.ZERO)
                .moveToElement(driver.findElement(By.cssSelector(selector)), right, down)
                .click()
                .perform();
    }

    Object evaluate(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** The text of all that matches. */
    String text(String selector) {
        return (String) evaluate(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('|')", selector);
    }

    long count(String selector) {
        return (Long) evaluate("return document.querySelectorAll(arguments[0]).length", selector);
    }

    void await(String selector, String words) throws InterruptedException {
        long start = System.nanoTime();
        String text = text(selector);
        while (!text.contains(words) && System.nanoTime() - start < PATIENCE_NS) {
            Thread.sleep(50);
            text = text(selector);
        }
        assertThat(text).as(selector).contains(words);
    }

    /** Waits until a JavaScript expression is true. */
    void awaitTrue(String expression) throws InterruptedException {
        long start = System.nanoTime();
        while (!evaluate("return " + expression).equals(true) && System.nanoTime() - start < PATIENCE_NS) {
            Thread.sleep(50);
        }
        assertThat(evaluate("return " + expression)).as(expression).isEqualTo(true);
    }

    void screenshot(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    /** What the console has shown since this was last called. */
    List<String> complaints() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The addresses asked for since this was last called. */
    List<String> requests() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        List<String> urls = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get("performance")) {
            JsonNode message = mapper.readTree(entry.getMessage()).get("message");
            if (message.get("method").asText().equals("Network.requestWillBeSent")) {
                urls.add(message.at("/params/request/url").asText());
            }
        }
        return urls;
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File onPath(String program) {
        Optional<File> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent(), program + " is not installed");
        return found.get();
    }
}
