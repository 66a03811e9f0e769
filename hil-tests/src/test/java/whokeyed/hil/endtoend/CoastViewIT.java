package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import whokeyed.reference.tracking.Place;

/** The page of a station with three finders and many channels, fed by the real processor. */
@Tag("slow")
@Timeout(120)
class CoastViewIT extends ViewInBrowser {
    private static final Place STATION = new Place(54.5, 10.5);
    private static final List<String> NAMES = List.of("tower", "pier", "cape");
    private static final List<Place> FINDERS = List.of(STATION, new Place(54.5, 10.6), new Place(54.545, 10.42));
    private static final Place STRANGER = new Place(54.55, 10.53);
    private static final long CHANNEL_16 = 156_800_000;
    private static final long CHANNEL_12 = 156_600_000;
    private static final String MAN_OVERBOARD = "!AIVDM,1,1,,A,1>O5e@>P000gmQPO:h400?v00000,0";
    private static final String ALERT = "$CDDSC,12,2110000020,12,06,00,0543101034,1200,,,S,";

    /** Where each finder hears a call come from, or as many as do. */
    private record Call(long hertz, List<Place> seemsAt) {
        Call(long hertz, Place at) {
            this(hertz, List.of(at, at, at));
        }
    }

    @Test
    void eachFindersLineRunsFromItsOwnPlaceThroughTheFixAndEachOpenCallCanBeShown() throws Exception {
        List<String> events = hear(
                6,
                List.of(),
                new Call(CHANNEL_16, STRANGER),
                new Call(CHANNEL_12, List.of(vessel(1), vessel(1), vessel(4))),
                new Call(121_500_000, List.of(new Place(54.5, 10.75), new Place(54.5, 10.75))));
        String heartbeat = play(events);
        browser.await("#location", "Located by crossed bearings");
        assertThat(browser.text("#plot .label.caller")).startsWith("Ch 16 · Not tracked");
        assertThat(browser.text("#plot .label.other")).contains("Ch 12 · VESSEL 1", "121.500 MHz");
        assertThat(browser.text("#plot .label.site").split("\\|")).containsExactlyInAnyOrderElementsOf(NAMES);
        inspect("coast", heartbeat);
        assertLinesMeetAt(STRANGER);

        send(List.of(heartbeat));
        browser.click("#open [value='" + CHANNEL_12 + "']");
        browser.await("#verdict", "VESSEL 1");
        assertThat(browser.text("#verdict .alarm")).containsPattern("cape \\d+° disagrees");
        assertThat(browser.count("#plot .bearing.astray")).isEqualTo(1);
        inspect("astray", heartbeat);
        browser.click("#open [value='121500000']");
        browser.await("#location", "in line with the finders");
        browser.resize(1024, 768);
        browser.await("#plot .label.caller", "121.500 MHz");

        send(events.subList(events.indexOf(heartbeat), events.size()));
        browser.await("#open", "Nobody now");
        assertThat(browser.text("#calls .channel").split("\\|")).containsExactlyInAnyOrder("Ch 16", "Ch 12", "121.500");
        browser.await("#next", "cape");
        browser.click("#next");
        browser.await("#next", "pier");
        inspect("coast-ended", lastSnapshot(events));
    }

    @Test
    void withoutSnapshotsTheFindersAndTheFixAreStillDrawnAndTwoCallersAreFlagged() throws Exception {
        open("-", "--listen", 0);
        send(hear(0, List.of(ALERT), new Call(CHANNEL_16, STRANGER)).stream()
                .filter(line -> line.contains("\"calling\"") || line.contains("\"type\":\"distress\""))
                .map(line -> line.replace("\"finders\"", "\"overlap\":true,\"finders\"")
                        .replace("pier", HOSTILE))
                .toList());
        browser.await("#verdict", "Two callers at once");
        browser.await("#location", "from " + HOSTILE);
        assertThat(browser.count("#plot .bearing")).isEqualTo(3);
        assertThat(browser.count("#plot .region")).isEqualTo(1);
        assertThat(browser.text("#alerts")).contains("disabled and adrift");
        assertThat(browser.count("img")).isZero();
        inspect("coast-bare", "");
    }

    @Test
    void thirtyTwoCallsAreEachLabelledAndAnAlertIsAnAlarmUntilItIsAcknowledged() throws Exception {
        Call[] calls = IntStream.range(0, 32)
                .mapToObj(i -> new Call(156_025_000 + 25_000L * i, vessel(i)))
                .toArray(Call[]::new);
        String heartbeat = play(hear(60, List.of(MAN_OVERBOARD, ALERT), calls));
        browser.await("#busy", "32 calls");
        assertThat(browser.text("#warnings")).doesNotContain("left out");
        assertThat(browser.text("#alerts"))
                .contains("MMSI 211000002", "disabled and adrift", "54°31.500′N 010°34.500′E", "s ago");
        assertThat(browser.evaluate("return document.title")).asString().contains("DISTRESS");
        assertThat(browser.text("#plot .label.casualty")).contains("MOB MMSI 972123456", "DISTRESS MMSI 211000002");
        allowSound();
        inspect("busy", heartbeat);
        assertThat(browser.text("#plot .label.caller")).startsWith("Ch 16");
        assertThat(browser.count("#plot .label.other")).isEqualTo(31);
        browser.click("#plot .badge", 0, 0);
        browser.await("#verdict .heading", "Ch 60");
        browser.resize(390, 1600);
        browser.click("#night");
        browser.screenshot(SHOTS.resolve("busy-390-night.png"));
        assertThat(browser.evaluate(FLAWS)).isEqualTo("");
        browser.click("#night");

        browser.click("#alerts button");
        browser.await("#alerts", "Acknowledged");
        assertThat(browser.complaints()).isEmpty();
        browser.open(url);
        browser.await(".distress.acknowledged", "MMSI 211000002");
        inspect("acknowledged", heartbeat);
        send(List.of(heartbeat.replaceFirst("\"alerts\":\\[.*?]", "\"alerts\":[]")));
        browser.await("body:not(:has(.distress)) h1", "whokeyed");
    }

    /** The plot's range is read off the page. Each line must pass the place, and the ellipse hold it. */
    private static void assertLinesMeetAt(Place place) {
        var truth = STATION.offsetTo(place);
        double metres = 1852 * rangeMiles();
        assertThat(browser.evaluate("""
                const radius = document.querySelector('.disc').r.baseVal.value;
                const point = new DOMPoint(arguments[0] * radius, -arguments[1] * radius);
                const all = selector => [...document.querySelectorAll(`#plot ${selector}`)];
                const starts = all('.bearing').filter(line => all('path.site').some(site => site.isPointInFill(line.getPointAtLength(0))));
                const holding = all('.region').filter(region =>
                  region.isPointInFill(point.matrixTransform(region.transform.baseVal.consolidate().matrix.inverse())));
                return [starts, all('.wedge').filter(wedge => wedge.isPointInFill(point)), holding].map(found => found.length).join();
                """, truth.east() / metres, truth.north() / metres))
                .isEqualTo("3,3,1");
    }

    /** Shows the page as it is in the middle of the calls, and gives the last snapshot. */
    private String play(List<String> events) throws IOException {
        String heartbeat = lastSnapshot(events.stream()
                .takeWhile(line -> !line.contains("\"type\":\"call\""))
                .toList());
        open("-", "--listen", 0);
        send(events.subList(0, events.indexOf(heartbeat) + 1));
        return heartbeat;
    }

    /** On a spiral about the station. */
    private static Place vessel(int number) {
        double reach = 0.02 + 0.0075 * Math.sqrt(number);
        return new Place(54.5 + reach * Math.cos(2.4 * number), 10.5 + 1.7 * reach * Math.sin(2.4 * number));
    }

    /** The events of four seconds of calls among some vessels. */
    private List<String> hear(int vessels, List<String> sentences, Call... calls) throws Exception {
        SplittableRandom random = new SplittableRandom(3);
        List<String> log = new ArrayList<>();
        for (int tick = 0; tick < 20; tick++) {
            String tag = "\\c:" + (1_717_243_200_000L + 200L * tick);
            for (int i = 0; i < vessels && tick % 10 == 0; i++) {
                log.add(String.format(
                        Locale.ROOT,
                        "%s\\$RATLL,%02d,54%07.4f,N,010%07.4f,E,VESSEL %2$d,,T,",
                        tag,
                        i,
                        (vessel(i).lat() - 54) * 60,
                        (vessel(i).lon() - 10) * 60));
            }
            sentences.stream().limit(tick == 0 ? sentences.size() : 0).forEach(line -> log.add(tag + "\\" + line));
            for (Call call : calls) {
                for (int i = 0; i < call.seemsAt().size(); i++) {
                    double bearing = random.nextGaussian(
                            FINDERS.get(i).offsetTo(call.seemsAt().get(i)).bearing(), 2);
                    log.add(String.format(
                            Locale.ROOT,
                            "%s,s:%s\\$PWKYB,%.1f,T,,%d",
                            tag,
                            NAMES.get(i),
                            (bearing + 360) % 360,
                            call.hertz()));
                }
            }
        }
        Path config = Files.writeString(folder.resolve("coast.toml"), """
                lat = 54.5
                lon = 10.5
                df_sigma = 2
                df_site_sigma = 1
                df_offset = 0
                [finder.tower]
                [finder.pier]
                lat = 54.5
                lon = 10.6
                [finder.cape]
                lat = 54.545
                lon = 10.42
                """);
        return replay(
                Files.write(
                        folder.resolve("coast.log"),
                        log.stream().map(ViewInBrowser::withChecksum).toList()),
                "--config",
                config);
    }
}
