package whokeyed.runtime.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.pipeline.ReferenceStation;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;

class AircraftTest {
    private static final Place STATION = new Place(60, 10);
    private static final double DEGREES_A_KILOMETRE = 1 / 111.4;

    private final Log log = new Log().set(Setting.LAT, STATION.lat()).set(Setting.LON, STATION.lon());

    /** Fields 11 to 16 are call sign, feet, knots, track, latitude and longitude. */
    private static String line(int type, String address, String time, String fields) {
        return "MSG," + type + ",1,1," + address + ",1," + time + "," + time + "," + fields + ",,,,,,0\r\n";
    }

    private void fly(double time, String address, String feet, int knots, int course, double lat, double lon) {
        log.tag(time).raw(line(4, address, ",", ",," + knots + "," + course + ",,"));
        log.tag(time).raw(line(3, address, ",", "," + feet + ",,," + lat + "," + lon));
    }

    private void flyNorthOfStation(double time, String address, int feet, double kilometres) {
        fly(time, address, "" + feet, 80, 0, STATION.lat() + kilometres * DEGREES_A_KILOMETRE, STATION.lon());
    }

    private void call(double start, int bearings, double degrees) {
        log.bearings(start, DoubleStream.generate(() -> degrees).limit(bearings).toArray());
    }

    private JsonNode lastCall() {
        Log.Result result = log.replay();
        assertThat(result.count(Counter.SATURATIONS)).isZero();
        List<JsonNode> calls = result.events("call");
        return calls.get(calls.size() - 1);
    }

    @Test
    void anAirlinerAtTheRadioHorizonIsNamedAndPlaced() {
        Place airliner = new Place(61, 18.2);
        PlaneVector offset = STATION.offsetTo(airliner);
        log.tag(0).raw(line(1, "3C4A01", ",", "DLH4AB  ,,,,,"));
        fly(0, "3C4A01", "39000H", 486, 0, airliner.lat(), airliner.lon());
        call(8, 11, offset.bearing());

        JsonNode call = lastCall();
        assertThat(offset.length()).isGreaterThan(245 * 1852.0);
        assertThat(call.get("target").asText()).isEqualTo("icao:3C4A01");
        assertThat(call.get("name").asText()).isEqualTo("DLH4AB");
        assertThat(call.get("height_m").asInt()).isEqualTo(11_887);
        // Ten seconds on, it has flown 2.5 km along its own meridian.
        assertThat(call.get("lat").asDouble()).isCloseTo(61 + 2.5 * DEGREES_A_KILOMETRE, within(2e-4));
        assertThat(call.get("lon").asDouble()).isCloseTo(18.2, within(4e-4));
        assertThat(log.replay(Style.TEXT).out()).contains("icao:3C4A01 DLH4AB at 39000 ft");
    }

    @Test
    void positionsAloneGiveAVelocity() {
        for (int second = 0; second <= 6; second++) {
            double lat = STATION.lat() + (second - 10) * 0.25 * DEGREES_A_KILOMETRE;
            log.tag(second).raw(line(3, "~00AB12", ",", ",1000,,," + lat + ",10.09"));
        }
        call(9, 11, 90);

        assertThat(lastCall().get("target").asText()).isEqualTo("icao:~00AB12");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180})
    void anAircraftOverheadIsNeitherRuledOutNorNamedSurely(int bearing) {
        flyNorthOfStation(0, "000001", 10_000, 0.5);
        fly(0, "000002", "10000", 80, 0, STATION.lat(), 9.5);
        call(1, 15, bearing);

        JsonNode first = lastCall().at("/candidates/0");
        assertThat(first.get("target").asText()).isEqualTo("icao:000001");
        assertThat(first.get("probability").asDouble()).isBetween(0.3, 0.9);
    }

    @Test
    void heightCountsFromTheStationsElevation() {
        log.set(Setting.ELEVATION, 1500).withUsualFinder();
        flyNorthOfStation(0, "000001", 5100, 0.5);
        call(1, 15, 90);

        assertThat(lastCall().get("probability_none").asDouble()).isGreaterThan(0.99);
    }

    @Test
    void aTrackEndsInHalfAMinuteButOutlastsALongCall() {
        fly(0, "000001", "30000", 1000, 0, 61, 10);
        call(1, 1500, 0);
        assertThat(lastCall().get("target").asText()).isEqualTo("icao:000001");

        flyNorthOfStation(400, "000001", 1000, 20);
        call(431, 10, 0);
        assertThat(lastCall().get("candidates")).isEmpty();
    }

    @Test
    void aDeadReceiverIsToldOfAndDegradesTheAnswer() {
        for (int second = 0; second < 5; second++) {
            for (int aircraft = 1; aircraft <= 3; aircraft++) {
                flyNorthOfStation(second, "00000" + aircraft, 1000, 10 * aircraft);
            }
        }
        call(60, 10, 0);

        assertThat(log.replay().events("health"))
                .singleElement()
                .satisfies(event -> assertThat(event.get("kind").asText()).isEqualTo("adsb"));
        assertThat(lastCall().get("degraded").toString()).contains("adsb");
        assertThat(lastCall().get("probability").asDouble()).isLessThan(0.5);
    }

    /** Six aircraft from overhead to 400 km. The last gives no velocity. */
    @Test
    void probabilitiesAgreeWithTheReference() {
        GivenErrors learned = new GivenErrors(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        var reference = new ReferencePipeline(new ReferenceStation(
                learned, Double.NaN, 1000, null, 0, new ReferenceStation.Finder(0, 0, true, false, 1)));
        reference.fix(0, STATION.lat(), STATION.lon(), 0, 0);
        double[] kilometresNorth = {1, 2, 4, 30, 400, 10};
        Random noise = new Random(1);
        for (int second = 0; second < 60; second++) {
            double[] bearings = new double[kilometresNorth.length];
            for (int i = 0; i < kilometresNorth.length; i++) {
                Place place =
                        new Place(STATION.lat() + kilometresNorth[i] / 128, STATION.lon() + (second - 10 * i) / 512.0);
                if (i < 5) {
                    log.tag(second).raw(line(4, "00000" + i, ",", ",,211,90,,"));
                    reference.aircraftVelocity(second, i, 211 * 1852 / 3600.0, 90);
                }
                log.tag(second).raw(line(3, "00000" + i, ",", ",10000,,," + place.lat() + "," + place.lon()));
                reference.aircraftPosition(second, i, place.lat(), place.lon(), 3048);
                bearings[i] = STATION.offsetTo(place).bearing();
            }
            for (int i = 0; i < 5 && second % 5 > 2; i++) {
                double degrees = Math.floorMod(Math.round(bearings[second / 5 % 6] + 3 * noise.nextGaussian()), 360);
                log.bearings(second + 0.1 + 0.2 * i, degrees);
                reference.bearing(second + 0.1 + 0.2 * i, degrees, false, Double.NaN);
            }
        }
        reference.finish();

        List<JsonNode> calls = log.replay().events("call");
        assertThat(calls).hasSize(12).hasSameSizeAs(reference.calls());
        for (int i = 0; i < calls.size(); i++) {
            Map<String, Double> expected = reference.calls().get(i).verdict().candidates();
            assertThat(calls.get(i).get("candidates"))
                    .isNotEmpty()
                    .allSatisfy(candidate -> assertThat(
                                    candidate.get("probability").asDouble())
                            .isCloseTo(expected.get(candidate.get("target").asText()), within(0.001)));
        }
    }

    /** Second 20 of the log is 22:13:40 UTC. The last receiver's clock has never been set. */
    @ParameterizedTest
    @CsvSource({
        "2023/11/14, 23, false, 3620",
        "2023/11/14, 23, true, 20",
        "2023/11/14, 17, true, 20",
        "2019/01/01, 00, true, 20"
    })
    void localTimeTimesALogOnlyIfNothingElseDoes(String date, String hour, boolean tagged, double start) {
        for (int second = 0; second < 30; second++) {
            log.raw(line(3, "000001", date + "," + hour + ":13:" + (20 + second) + ".000", ",1000,,,60.2,10"));
            if (tagged && second >= 20 && second < 23) {
                call(second, 5, 0);
            } else if (second >= 20 && second < 23) {
                log.raw(Log.sentence("PWKYB,0,T,").repeat(5));
            }
        }

        assertThat(log.replay().events("health")).isEmpty();
        assertThat(log.replay().callers()).containsExactly("icao:000001");
        assertThat(lastCall().get("start").asDouble() - Log.EPOCH).isCloseTo(start, within(0.01));
    }
}
