package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The page's alarms, and their sound. */
@Tag("slow")
@Timeout(120)
class AlarmViewIT extends ViewInBrowser {
    private static final String ALERT = """
            {"type":"distress","time":1700000004,"target":"ais:211000002","distress":true,"category":"distress"}""";

    /** Notes the first pitch of each sound that the page starts. */
    private static final String LISTEN = """
            window.heard = [];
            const set = AudioParam.prototype.setValueAtTime;
            AudioParam.prototype.setValueAtTime = function (hertz, time) {
              this.first ??= heard.push(hertz);
              return set.call(this, hertz, time);
            };
            """;

    @Test
    void aFaultAlarmsUntilItIsSilencedStaysUntilItEndsAndANewOneAlarmsAgain() throws Exception {
        open("-", "--listen", 0);
        send(List.of(health("radar", false), """
                {"type":"call","start":1700000000,"end":1700000003,"bearing_deg":41,"target":null,"probability":0.15,\
                "degraded":["radar"]}"""));
        browser.await(".fault.alarming", "Fault in radar on " + HOSTILE + ": it is silent.");
        browser.await("#verdict", "Judged without: radar");
        assertThat(browser.text("#mode")).isEqualTo("● Live, degraded");
        assertThat(browser.text("title")).contains("FAULT");
        assertThat(browser.count("img")).isZero();

        browser.resize(390, 500);
        browser.evaluate("scrollTo(0, document.body.scrollHeight)");
        browser.awaitTrue("scrollY > 200 && document.elementFromPoint(100, 20).closest('.fault') !== null");
        browser.click(".fault button");
        browser.await(".fault:not(.alarming)", "Fault in radar");
        assertThat(browser.text("title")).doesNotContain("FAULT");

        send(List.of(health("ais", false)));
        browser.await(".fault.alarming p:first-child", "Fault in AIS");
        browser.click(".fault button");
        send(List.of(health("radar", true)));
        browser.awaitTrue("document.querySelectorAll('.fault p').length === 1");
        assertThat(browser.text(".fault:not(.alarming)")).contains("Fault in AIS");
        send(List.of(health("radar", false)));
        browser.await(".fault.alarming p:first-child", "Fault in radar");

        send(List.of(health("radar", true), health("ais", true)));
        browser.await("body:not(.degraded, :has(.fault)) #mode", "Live");
    }

    @Test
    void blockedSoundIsSaidDistressHasItsOwnTonesAndTheSwitchIsRemembered() throws Exception {
        open("-", "--listen", 0);
        browser.evaluate(LISTEN);
        send(List.of(health("radar", false)));
        browser.await(".fault.alarming", "radar");
        browser.await("#sound", "Sound blocked");
        assertThat(browser.evaluate("return heard.length")).isEqualTo(0L);
        browser.click("#sound");
        browser.await("#sound", "Sound on");
        // The switch sounds once by itself.
        browser.awaitTrue("heard.filter(hertz => hertz === 880).length >= 2");
        send(List.of(ALERT));
        browser.awaitTrue("heard.includes(2200)");
        browser.click("#night");
        inspect("alarms-night", "");
        browser.click("#night");

        browser.click("#sound");
        browser.open(url);
        browser.evaluate(LISTEN);
        allowSound();
        send(List.of(health("ais", false)));
        browser.await(".fault.alarming", "AIS");
        assertThat(browser.text("#sound")).isEqualTo("Sound off");
        assertThat(browser.evaluate("return heard.length")).isEqualTo(0L);
        browser.click("#sound");
        browser.awaitTrue("heard.includes(2200)");
    }

    @Test
    void aProcessorThatIsAwayOrMuteIsAnAlarmAndLoggedCallsCanStillBeRecalled() throws Exception {
        Path log = Files.writeString(folder.resolve("calls.csv"), """
                start_utc,seconds,frequency_hz,channel,target,name,probability,bearing_deg,bearing_sigma_deg,range_m,lat,lon,degraded
                2023-11-13T12:00:03.120Z,2.400,156800000,16,ais:244123456,ZEEHOND,0.987,263.4,0.8,1852,52.840000,5.700000,
                """);
        try (ServerSocket processor = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            open("tcp://127.0.0.1:" + processor.getLocalPort(), "--listen", 0, "--calls", log);
            try (Socket link = processor.accept()) {
                browser.await("#calls", "2023-11-13 12:00:03");
                assertThat(browser.count("#plot .bearing")).isZero();
                browser.await(".fault.alarming", "The processor is not running");
                link.getOutputStream().write("{\"type\":\"snapshot\",\"time\":1700000000}\n".getBytes(UTF_8));
                browser.await("body:not(:has(.fault)) #mode", "Live");
            }
        }
        browser.await(".fault.alarming", "The processor is not running");
        browser.click("#calls button");
        browser.await(".recalled #location", "From the log52°50.400′N 005°42.000′E");
        assertThat(browser.text("#verdict")).contains("ZEEHOND99%", "263°", "1.00 NM");
        assertThat(browser.count("#plot .halo")).isEqualTo(1);
        assertThat(browser.text("#log a[href='log.html']")).isEqualTo("Search all calls");
        browser.screenshot(SHOTS.resolve("away.png"));
    }

    private static String health(String kind, boolean ok) {
        return """
                {"type":"health","time":1700000000,"source":"%s","kind":"%s","ok":%b,"reason":"it is silent"}""".formatted(HOSTILE, kind, ok);
    }
}
