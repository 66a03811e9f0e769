package whokeyed.runtime.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

class RehearsalTest {
    private static final long AMPLE_NS = 60_000_000_000L;

    private Rehearsal rehearsal;

    private Counters play(Map<Setting<?>, Double> settings, long allowedNs) throws InterruptedException {
        rehearsal = new Rehearsal(
                new Settings(settings),
                new Rehearsal.Features(
                        Style.JSON, true, List.of(EventFormat.nmea("WK", 99), EventFormat.CSV), true, true));
        return rehearsal.play(allowedNs);
    }

    @Test
    void itsInputIsUnderstoodAndEndsHundredsOfCalls() throws InterruptedException {
        Counters counters = play(Map.of(), AMPLE_NS);
        assertThat(counters.get(Counter.CALLS)).isGreaterThan(400);
        assertThat(counters.get(Counter.BEARINGS_UNUSED)).isLessThan(counters.get(Counter.BEARINGS) / 10);
        assertThat(counters.get(Counter.BAD_FRAMES)).isZero();
        assertThat(counters.get(Counter.GAPS)).isZero();
        assertThat(rehearsal.learned().revision()).isGreaterThan(400);
    }

    @Test
    void itFitsSettingsThatAreFarFromItsOwn() throws InterruptedException {
        Map<Setting<?>, Double> settings = Map.of(
                Setting.LAG, 8000.0,
                Setting.HUM, 400.0,
                Setting.LEVEL_RATE, 48_000.0,
                Setting.CARRIER_CHANNEL, 63.0,
                Setting.BATCH, 1000.0,
                Setting.SHORTEST_CALL, 600.0);
        assertThat(play(settings, AMPLE_NS).get(Counter.CALLS)).isGreaterThan(400);
    }

    @Test
    void aStationWithSeveralFindersRehearsesCrossing() throws InterruptedException {
        List<FinderTable> tables = Stream.of("a", "b")
                .map(name -> new FinderTable(name, Optional.empty(), Map.of()))
                .toList();
        rehearsal = new Rehearsal(
                new Settings(Map.of(), Map.of(), tables),
                new Rehearsal.Features(Style.JSON, false, List.of(), false, false));
        Counters counters = rehearsal.play(AMPLE_NS);
        assertThat(rehearsal.learned().revision()).isGreaterThan(counters.get(Counter.CALLS) * 5 / 4);
        assertThat(counters.get(Counter.BAD_FRAMES)).isZero();
    }

    @Test
    void itStopsWhenItsTimeIsUp() throws InterruptedException {
        assertThat(play(Map.of(), 0).get(Counter.STEPS)).isEqualTo(1);
    }
}
