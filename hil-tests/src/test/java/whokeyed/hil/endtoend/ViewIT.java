package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import whokeyed.reference.tracking.Place;

/** The page of {@code whokeyed view} in a browser. */
@Tag("slow")
@Timeout(120)
class ViewIT extends ViewInBrowser {
    @Test
    void aCallerInTheHarbourLightsUpWhileSpeakingAndCanBeRecalledAfterTheEnd() throws Exception {
        Path examples = Commands.ROOT.resolve("examples");
        List<String> events = replay(examples.resolve("harbour.log"), "--config", examples.resolve("harbour.toml"));
        List<Integer> named = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            if (events.get(i).startsWith("{\"type\":\"call\",")
                    && !events.get(i).contains("\"target\":null")) {
                named.add(i);
            }
        }
        int lastCall = named.get(named.size() - 1);
        open("-", "--listen", 0);
        browser.await("#warnings", "No event has arrived");
        send(events.subList(0, lastCall - 3));
        browser.await("#plot.speaking .label.caller", callerOf(events.get(lastCall)));
        browser.await(".speaking .answer", callerOf(events.get(lastCall)));
        assertThat(browser.text("#sensors")).contains("✓ levels", "✓ radar");
        assertThat(browser.text("#carrier")).isEqualTo("carrier ON");
        String heartbeat =
                lastSnapshot(events.subList(0, lastCall - 3)).replaceFirst("\"trace\":\\[.*?]]", "\"trace\":[]");
        allowSound();
        inspect("harbour", heartbeat);

        browser.await(".fault.alarming", "stale");
        assertThat(browser.count(".speaking")).isZero();
        assertThat(browser.text("#carrier")).isEmpty();
        browser.screenshot(SHOTS.resolve("stale.png"));
        send(events.subList(lastCall - 3, events.size()));
        view.getOutputStream().close();
        browser.await("#warnings", "The stream has ended");

        String targetsNow = symbols();
        browser.click("#calls li:last-child button");
        browser.await(".recalled .answer", callerOf(events.get(named.get(0))));
        assertThat(symbols()).isNotEqualTo(targetsNow);
        inspect("recalled", "");
        browser.click("#back");
        browser.await("#verdict", "Last call");
        assertThat(symbols()).isEqualTo(targetsNow);
    }

    @Test
    void aSavedSearchShowsTheCallerInItsEllipseAndItsFirstCallAsNotYetLocated() throws Exception {
        Place caller = new Place(53.03, 4.52);
        Path saved = Files.write(folder.resolve("search.jsonl"), replay(searchFor(caller)));
        open(saved, "--listen", 0);
        browser.await("#warnings", "The stream has ended");
        assertThat(browser.count(".fault")).isZero();
        browser.await("#location", "95% within");
        assertThat(browser.text("#verdict")).contains("None of the tracked targets");
        inspect("located", "");

        // The plot's range is read off the page, and the caller's true place must lie in the ellipse as it is drawn.
        var truth = boatAt(600).offsetTo(caller);
        double miles = rangeMiles();
        assertThat(truth.length() / 1852).isCloseTo(0.75 * miles, within(0.25 * miles));
        assertThat(browser.evaluate("""
                        const radius = document.querySelector('.disc').r.baseVal.value;
                        const region = document.querySelector('ellipse.region');
                        const point = new DOMPoint(arguments[0] * radius, -arguments[1] * radius);
                        return region.isPointInFill(point.matrixTransform(region.transform.baseVal.consolidate().matrix.inverse()));
                        """, truth.east() / 1852 / miles, truth.north() / 1852 / miles))
                .isEqualTo(true);

        browser.click("#calls li:last-child button");
        browser.await("#location", "Own ship must move");
        assertThat(browser.count("ellipse")).isZero();
    }

    @Test
    void aStrangerOnAnotherBearingIsNotGivenThePlaceOfTheLastAndANewSearchForgetsIt() throws Exception {
        List<String> events = replay(searchFor(new Place(53.03, 4.52)));
        open("-", "--listen", 0);
        send(events.stream().filter(line -> !line.contains("snapshot")).toList());
        browser.await("#location", "If the 10 bearings");
        assertThat(browser.text("#location .heading")).isEqualTo("Located");
        send(List.of("""
                {"type":"calling","start":1700000601,"end":1700000601,"bearing_deg":120,"bearing_sigma_deg":3,\
                "target":null,"probability":1,"latest":{"time":1700000601,"bearing_deg":120,"lat":53,"lon":4.5536}}\
                """));
        browser.await("#location .heading", "Earlier untracked caller");
        browser.click("#location .restart");
        browser.await("#location .heading", "Not located yet");
    }

    @Test
    void aCrowdStaysLegibleAHostileNameStaysTextAndASilentSensorIsCalledOut() throws Exception {
        open("-", "--listen", 0);
        String crowd = crowd();
        send(List.of(crowd, finder(40, 0.5).toString(), """
                {"type":"calling","start":1700000000,"end":1700000003,"bearing_deg":41,"bearing_sigma_deg":1.5,\
                "target":"ais:0","name":"%s","probability":0.7,"probability_none":0.04,\
                "candidates":[{"target":"ais:0","probability":0.7},{"target":"radar:1","probability":0.26}]}\
                """.formatted(HOSTILE)));
        browser.await(".speaking .answer", HOSTILE + "70%");
        assertThat(browser.text("#plot .label")).contains(HOSTILE, "Radar 1 · 26%");
        assertThat(browser.count("#plot .label")).isGreaterThan(20);
        assertThat(browser.text("#rivals")).contains("Radar 126%", "None of the tracked targets4%");
        assertThat(browser.text("#warnings")).contains("No heading from " + HOSTILE + " for 40 s");
        assertThat(browser.count("img")).isZero();
        inspect("crowd", crowd);

        browser.click("#plot .halo", 0, 0);
        browser.await("#plot .picked", "040° 2.16 NM");
        browser.click("#closer");
        browser.click("#closer");
        browser.await("#scale", "beyond");
        send(List.of(crowd));
        browser.click("#night");
        browser.screenshot(SHOTS.resolve("night.png"));
        browser.click("#light", -50, 0);
        assertThat(browser.evaluate("return document.getElementById('shade').style.opacity"))
                .isEqualTo("0.75");
        browser.click("#light", 50, 0);
        browser.click("#night");
    }

    @Test
    void theFindersPanelComesWithItsFirstEventAndItsBandNarrowsAsItLearns() throws Exception {
        String crowd = crowd();
        open("-", "--listen", 0);
        send(List.of(crowd));
        browser.await("#sensors", "radar");
        assertThat(heightOf("#finder")).isZero();
        assertThat(heightOf("#signal")).isZero();
        assertThat(heightOf("#scope")).isCloseTo(heightOf("main"), within(8L));

        send(List.of(finder(1, 30).put("settled", false).toString()));
        browser.await("#progress", "still learning · 1 call");
        assertThat(browser.text("#deviation text")).contains("+90°");
        inspect("learning", crowd);

        ObjectNode settled = finder(40, 0.5);
        settled.putArray("given").add("df_sigma").add(HOSTILE);
        send(List.of(settled.toString()));
        browser.open(url);
        browser.await("#progress", "settled · 40 calls");
        assertThat(browser.text("#errors > span"))
                .isEqualTo("Offset −7.4° ± 0.5°|Bearing σ 3.0° given|Site σ 2.1°|Radar σ 0.7°|Band ±2σ");
        // The curve swings by 3° each way, and the band reaches two sigmas beyond it.
        Object bandToCurve = browser.evaluate("""
                const height = part => document.querySelector(`#deviation .${part}`).getBBox().height;
                return height('band') / height('curve');
                """);
        assertThat(((Number) bandToCurve).doubleValue()).isCloseTo(4 / 3.0, within(0.02));
        inspect("finder", crowd);

        browser.resize(390, 1600);
        for (String look : List.of("day", "night")) {
            send(List.of(crowd));
            browser.screenshot(SHOTS.resolve("finder-390-" + look + ".png"));
            assertThat(browser.evaluate(FLAWS)).isEqualTo("");
            browser.click("#night");
        }
    }

    @Test
    void theLossOfTheServerIsSaidAndANewOneAtThatAddressIsFollowed() throws Exception {
        open("-", "--listen", 0);
        send(List.of("12:00:01 radar:7 called"));
        browser.await("#warnings .alarm", "--json");
        send(
                List.of(
                        "{\"type\":\"call\",\"start\":1,\"end\":2,\"bearing_deg\":9,\"target\":\"radar:7\",\"probability\":1}"));
        browser.await("#warnings", "--snapshots to add targets, levels and sensor health");
        assertThat(browser.count("#plot .bearing")).isEqualTo(1);
        inspect("bare", "");
        assertThat(heightOf("#health")).isZero();

        view.destroy();
        view.waitFor();
        browser.await(".fault.alarming", "No answer from whokeyed view");
        start("-", "--listen", URI.create(url).getPort());
        browser.await("#calls", "None yet");
        assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("net::ERR_"));
    }

    private static String symbols() {
        return (String) browser.evaluate("return document.querySelector('.prominent .targets').getAttribute('d')");
    }

    private static String callerOf(String call) throws IOException {
        var event = new ObjectMapper().readTree(call);
        return event.path("name").asText(event.get("target").asText().replace("radar:", "Radar "));
    }

    private static Place boatAt(double seconds) {
        return new Place(53, 4.5 + seconds * 6 / 67_137);
    }

    /** The log of a boat that runs east for ten minutes, and hears a caller for three seconds in every minute. */
    private Path searchFor(Place caller) throws IOException {
        SplittableRandom random = new SplittableRandom(19);
        StringBuilder log = new StringBuilder();
        for (int tick = 0; tick <= 3000; tick++) {
            Place boat = boatAt(tick / 5.0);
            String tag = "\\c:" + (1_700_000_000_000L + 200L * tick) + "\\";
            if (tick % 5 == 0) {
                log.append(String.format(
                        Locale.ROOT, "%s$GPRMC,,A,5300.0,N,004%08.5f,E,11.66,90,,,\n", tag, (boat.lon() - 4) * 60));
            }
            if (tick % 300 >= 270 && tick % 300 < 285) {
                double bearing = random.nextGaussian(boat.offsetTo(caller).bearing(), 3);
                log.append(String.format(Locale.ROOT, "%s$PWKYB,%.1f,T,\n", tag, (bearing + 360) % 360));
            }
        }
        return Files.writeString(folder.resolve("search.log"), log);
    }

    /** A finder with a quadrantal deviation of 3°, which is known as well in every direction. */
    private static ObjectNode finder(int calls, double sigmaDeg) {
        ObjectNode event = new ObjectMapper().createObjectNode().put("type", "finder");
        event.put("calls", calls).put("settled", true).put("offset_deg", -7.4).put("offset_sigma_deg", sigmaDeg);
        event.put("site_sigma_deg", 2.1).put("sigma_deg", 3).put("radar_sigma_deg", 0.7);
        for (int direction = 0; direction < 360; direction += 10) {
            event.withArrayProperty("deviation_deg").add(3 * Math.sin(Math.toRadians(2 * direction)));
            event.withArrayProperty("deviation_sigma_deg").add(sigmaDeg);
        }
        return event;
    }

    /** A snapshot of 200 targets, of which the first two lie near the bearing 41°. */
    private static String crowd() {
        SplittableRandom random = new SplittableRandom(5);
        ObjectNode snapshot =
                new ObjectMapper().createObjectNode().put("type", "snapshot").put("time", 1700000003);
        ArrayNode targets = snapshot.putArray("targets");
        for (int i = 0; i < 200; i++) {
            targets.addObject()
                    .put("target", (i % 2 == 0 ? "ais:" : "radar:") + i)
                    .put("name", i == 0 ? HOSTILE : i % 2 == 0 ? "NORTHERN STAR " + i : null)
                    .put("bearing_deg", i < 2 ? 40 + 3 * i : random.nextDouble(360))
                    .put("range_m", i < 2 ? 4000 + 2500 * i : 9000 * Math.sqrt(random.nextDouble()))
                    .put("course_deg", random.nextDouble(360))
                    .put("speed_m_s", random.nextDouble(8));
        }
        ArrayNode sensors = snapshot.putArray("sensors");
        List<String> kinds = List.of("bearings", "radar", "ais", "heading");
        for (int i = 0; i < kinds.size(); i++) {
            ObjectNode sensor = sensors.addObject().put("port", i == 3 ? HOSTILE : "/dev/ttyUSB" + i);
            sensor.put("frames", 900).put("bad_frames", i).putObject("age_s").put(kinds.get(i), i == 3 ? 40 : 1);
        }
        return snapshot.toString();
    }
}
