package whokeyed.cli.view;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whokeyed.cli.view.Streams.call;
import static whokeyed.cli.view.Streams.dsc;
import static whokeyed.cli.view.Streams.feed;
import static whokeyed.cli.view.Streams.finder;
import static whokeyed.cli.view.Streams.on;
import static whokeyed.cli.view.Streams.parsed;
import static whokeyed.cli.view.Streams.snapshot;
import static whokeyed.cli.view.Streams.stranger;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class WatchTest {
    private long nowNs;
    private final Watch watch = new Watch(false, () -> nowNs);

    @Test
    void aLateBrowserGetsEverythingAndThenOnlyWhatIsNew() throws IOException {
        feed(watch, snapshot(1, 2) + call("call", 1) + snapshot(2, 3) + call("calling", 2));
        JsonNode whole = state();
        assertThat(whole.at("/picture/targets")).hasSize(3);
        assertThat(whole.at("/picture/targets/0/speed_m_s").asDouble()).isEqualTo(2);
        assertThat(whole.at("/calls")).hasSize(1);
        assertThat(whole.at("/levels")).hasSize(2);
        assertThat(whole.at("/calling/target").asText()).isEqualTo("radar:0");

        long run = whole.at("/status/run").asLong();
        long version = whole.at("/status/version").asLong();
        assertThat(parsed(watch.state(run, version)).has("picture")).isFalse();
        feed(watch, snapshot(3, 1));
        JsonNode news = parsed(watch.state(run, version));
        assertThat(news.has("calls")).isFalse();
        assertThat(news.at("/levels")).hasToString("[{\"learning\":true,\"trace\":[[3.0,1.0,2.0,0.5,true]]}]");
        assertThat(parsed(watch.state(run + 1, version)).at("/levels")).hasSize(3);
    }

    @Test
    void theLatestFinderEventIsKeptForALateBrowserAndSentOnce() throws IOException {
        assertThat(state().has("finder")).isFalse();
        feed(watch, finder(9) + finder(10) + finder(20).replace("1.5,0]", "0]") + snapshot(1, 1));
        JsonNode whole = state();
        assertThat(whole.at("/finder/calls").asInt()).isEqualTo(10);
        assertThat(whole.at("/finder/deviation_deg")).hasSize(36);
        assertThat(whole.at("/status/unusable").asInt()).isEqualTo(1);
        Body news = watch.state(
                whole.at("/status/run").asLong(), whole.at("/status/version").asLong());
        assertThat(parsed(news).has("finder")).isFalse();
    }

    @Test
    void aCallIsRecalledWithTheTargetsAsTheyWereThen() throws IOException {
        feed(watch, snapshot(100, 1) + call("call", 100) + snapshot(101, 1) + snapshot(200, 1) + call("call", 900));
        assertThat(scene(1).at("/picture/targets/0/range_m").asInt()).isEqualTo(100);
        assertThat(scene(1).at("/levels")).hasSize(2);
        assertThat(scene(2).get("picture").isNull()).isTrue();
    }

    @Test
    void ageGoesByArrivalAndNotByTheTimeThatAnEventGives() throws IOException {
        feed(watch, snapshot(2_000_000_000, 1));
        nowNs += 7_000_000_000L;
        feed(watch, call("call", 1) + "noise\n");
        assertThat(state().at("/status/picture_age_s").asDouble()).isEqualTo(7);
        assertThat(state().at("/status/unusable").asInt()).isEqualTo(1);
        feed(watch, snapshot(5, 1));
        assertThat(state().at("/status/picture_age_s").asDouble()).isZero();
        assertThat(state().at("/levels")).hasSize(1);
    }

    @Test
    void whatIsKeptIsBoundedInNumberAndInSize() throws IOException {
        for (int time = 0; time < 300; time++) {
            feed(watch, snapshot(time, 1) + call("call", time));
        }
        assertThat(state().at("/calls")).hasSize(CallHistory.MOST_CALLS);
        assertThat(state().at("/levels")).hasSize(32);
        assertThat(watch.scene(1)).isEmpty();

        feed(watch, snapshot(300, 4096) + call("call", 300).repeat(CallHistory.MOST_CALLS));
        long sceneBytes = watch.scene(400).orElseThrow().body().length();
        assertThat(state().at("/calls").size() * sceneBytes).isBetween(15_000_000L, 16_000_000L);
    }

    @Test
    void aStrangerIsLocatedOnceOwnShipHasMovedAndForgottenAfterHalfAnHourOfSilence() throws IOException {
        feed(watch, stranger(0, 0, 45) + stranger(300, 0.02, 315));
        assertThat(scene(1).at("/fix/observable").asText()).isEqualTo("false");
        assertThat(scene(2).at("/fix/lon").asDouble()).isCloseTo(0.01, within(1e-5));
        assertThat(scene(2).at("/fix/ellipse_95/major_m").asDouble()).isBetween(50.0, 100.0);
        feed(watch, snapshot(2000, 0));
        assertThat(watch.fixes()).hasSize(1);
        feed(watch, stranger(2200, 0.01, 0));
        assertThat(scene(3).at("/fix/bearings").asInt()).isEqualTo(1);
    }

    @Test
    void callsOnDifferentFrequenciesAreKeptApart() throws IOException {
        feed(watch, call("calling", 1) + on(156_800_000, call("calling", 1)) + on(156_600_000, call("calling", 2)));
        assertThat(state().at("/open")).hasSize(2);
        feed(watch, on(156_600_000, call("call", 2)));
        assertThat(state().at("/open")).hasSize(1);
        assertThat(state().at("/calling/frequency_hz").asLong()).isEqualTo(156_800_000);

        List<String> one = on(156_600_000, stranger(100, 0, 45)).lines().toList();
        feed(watch, one.get(0) + "\n" + on(121_500_000, stranger(100, 0.5, 200)) + one.get(1) + "\n");
        feed(watch, on(156_600_000, stranger(300, 0.02, 315)));
        assertThat(state().at("/open")).as("the call whose end was lost").isEmpty();
        assertThat(state().at("/calls/1/call/latest/bearing_deg").asInt()).isEqualTo(45);
        assertThat(scene(4).at("/fix/bearings").asInt()).isEqualTo(2);
        assertThat(scene(4).at("/fix/lon").asDouble()).isCloseTo(0.01, within(1e-5));
        assertThat(watch.fixes()).hasSize(2);
        watch.newSearch(Strangers.on(121_500_000));
        assertThat(watch.fixes()).hasSize(1);
    }

    @Test
    void anAlertStaysAcknowledgedUntilItIsSentAgainAndGoesWhenItNoLongerStands() throws IOException {
        feed(watch, dsc("distress", 10, "distress"));
        long run = state().at("/status/run").asLong();
        watch.acknowledge(run + 1, 1);
        assertThat(state().at("/status/alerts/0/acknowledged").asText()).isEqualTo("false");
        watch.acknowledge(run, 1);
        feed(watch, dsc("dsc", 11, "refined"));
        nowNs += 7_000_000_000L;
        assertThat(state().at("/status/alerts/0/acknowledged").asText()).isEqualTo("true");
        assertThat(state().at("/status/alerts/0/alert/lat").asInt()).isEqualTo(11);
        assertThat(state().at("/status/alerts/0/age_s").asInt()).isEqualTo(7);

        feed(watch, dsc("distress", 50, "distress"));
        assertThat(state().at("/status/alerts/0/acknowledged").asText()).isEqualTo("false");
        feed(watch, dsc("dsc", 60, "cancelled"));
        assertThat(state().at("/status/alerts")).isEmpty();
        feed(watch, dsc("distress", 70, "distress") + call("call", 1900));
        assertThat(state().at("/status/alerts")).isEmpty();

        String snapshot = "{\"type\":\"snapshot\",\"time\":2000,\"alerts\":[%s]}\n";
        feed(watch, snapshot.formatted("{\"time\":1990,\"target\":\"ais:1\"}"));
        assertThat(state().at("/status/alerts")).hasSize(1);
        feed(watch, snapshot.formatted(""));
        assertThat(state().at("/status/alerts")).isEmpty();
    }

    @Test
    void alertsAndSearchesOutliveTheProcessorButItsOpenCallsAndFaultsDoNot() throws IOException {
        String snapshot = "{\"type\":\"snapshot\",\"time\":%d,\"alerts\":[%s]}\n";
        String fault = "{\"type\":\"health\",\"source\":\"a\",\"kind\":\"radar\",\"ok\":false}\n";
        feed(watch, stranger(0, 0, 45) + dsc("distress", 10, "distress") + fault + call("calling", 20));
        JsonNode before = state().get("status");
        assertThat(before.has("processor")).isFalse();
        assertThat(before.get("faults")).hasSize(1);
        watch.acknowledge(before.get("run").asLong(), 1);
        watch.processorAway();
        JsonNode news = parsed(
                watch.state(before.get("run").asLong(), before.get("version").asLong() + 1));
        assertThat(news.get("open")).hasToString("[]");
        assertThat(news.at("/status/faults")).isEmpty();

        nowNs += 60_000_000_000L;
        feed(watch, snapshot.formatted(-500, ""));
        assertThat(watch.fixes()).hasSize(1);
        assertThat(state().at("/status/alerts/0/acknowledged").asText()).isEqualTo("true");
        assertThat(state().at("/status/alerts/0/age_s").asInt())
                .as("though the clock was set back")
                .isEqualTo(70);
        nowNs += 1_731_000_000_000L;
        assertThat(state().at("/status/alerts")).isEmpty();

        feed(watch, dsc("distress", 3000, "distress"));
        watch.processorAway();
        feed(
                watch,
                snapshot.formatted(3001, "{\"time\":3000,\"target\":\"ais:211000002\"}")
                        + snapshot.formatted(3002, ""));
        assertThat(state().at("/status/alerts"))
                .as("the same processor has ended it")
                .isEmpty();
        feed(watch, dsc("distress", 3100, "distress"));
        watch.processorAway();
        feed(watch, dsc("dsc", 3110, "cancelled"));
        assertThat(state().at("/status/alerts")).isEmpty();
    }

    /** What is retained is counted by walking the objects, so nothing that the page is not shown can grow unseen. */
    @Test
    void aMonthOfCallsLeavesNoMoreThanItsSecondDayDid() throws Exception {
        long[] objects = new long[31];
        for (int time = 0; time < 31 * 86_400; time += 600) {
            nowNs = time * 1_000_000_000L;
            int n = time / 600;
            long hertz = 118_000_000 + 25_000L * n;
            feed(watch, snapshot(time, 3) + on(hertz, n % 2 == 0 ? stranger(time, 0, 45) : call("call", time)));
            feed(watch, on(hertz + 12_500, call("calling", time)));
            if (n % 6 == 0) {
                feed(watch, dsc("distress", time, "distress").replace("211000002", "2" + n) + "noise\n");
            }
            if (n % 36 == 0) {
                watch.processorAway();
                watch.takeLog(
                        true,
                        List.of(requireNonNull(
                                LoggedCall.parse(Streams.row(time + 1).strip()))));
            }
            if (n % 144 == 143) {
                objects[n / 144] = objectsIn(watch, Collections.newSetFromMap(new IdentityHashMap<>()));
            }
        }
        assertThat(state().at("/calls")).hasSize(CallHistory.MOST_CALLS);
        assertThat(objects[1]).isGreaterThan(1000);
        assertThat(objects[30]).isLessThanOrEqualTo(objects[1] * 101 / 100);
    }

    /** Follows collections and the project's own fields. An array of bytes counts once for each hundred. */
    private static long objectsIn(@Nullable Object object, Set<Object> seen) throws IllegalAccessException {
        if (object == null || !seen.add(object)) {
            return 0;
        }
        List<@Nullable Object> parts = new ArrayList<>();
        if (object instanceof Collection<?> items) {
            parts.addAll(items);
        } else if (object instanceof Map<?, ?> map) {
            parts.addAll(map.keySet());
            parts.addAll(map.values());
        } else if (object.getClass().getName().startsWith("whokeyed.")) {
            for (Field field : object.getClass().getDeclaredFields()) {
                if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    parts.add(field.get(object));
                }
            }
        }
        long count = object instanceof byte[] bytes ? 1 + bytes.length / 100 : 1;
        for (Object part : parts) {
            count += objectsIn(part, seen);
        }
        return count;
    }

    private JsonNode state() throws IOException {
        return parsed(watch.state(0, 0));
    }

    private JsonNode scene(int id) throws IOException {
        return parsed(watch.scene(id).orElseThrow().body());
    }
}
