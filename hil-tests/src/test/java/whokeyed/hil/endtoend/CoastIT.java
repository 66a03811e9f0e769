package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.process.PipedReplay;
import whokeyed.hil.scenario.HeardBearing;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.sweep.ReliabilityBin;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.hil.sweep.Sweep;
import whokeyed.hil.verdict.Truth;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.Message;

/** Several finders and channels against their targets. docs/testing/coast.md has the figures. */
@Tag("slow")
class CoastIT {
    private static final int FIRST_SEED = Integer.getInteger("coast.first", 1001);
    private static final int SEEDS = Integer.getInteger("coast.seeds", 2);

    @TempDir
    private Path folder;

    private static Sweep sweep(String text) throws Exception {
        IntFunction<Scenario> bySeed = seed -> Scenarios.parse("coast", text, OptionalInt.of(seed));
        return new Sweep(
                FIRST_SEED, Sweep.play(bySeed, FIRST_SEED, SEEDS, Commands.WHOKEYED, (calls, seed) -> {}), 100);
    }

    private static void requireNearIdealAndHonest(String name, ScoredCalls calls, double pointsBehind) {
        Scorecard card = calls.processor();
        System.out.printf(
                Locale.ROOT,
                "MEASURED %s: %d calls, %.1f%% right, ideal %.1f%%; tracked %.1f%%, ideal %.1f%%; %.1f%% stated, %d of %d sure and wrong,"
                        + " %d bins beyond chance; %d missed, %d split, %d imagined, %d overlap; %d of %d fixes held%n",
                name,
                card.calls(),
                100 * card.shareRight(),
                100 * calls.ideal().shareRight(),
                100 * calls.tracked().processor().shareRight(),
                100 * calls.tracked().ideal().shareRight(),
                100 * card.meanProbability(),
                card.sure().wrong(),
                card.sure().calls(),
                card.binsBeyondChance(),
                calls.missed(),
                calls.split(),
                calls.imagined(),
                calls.overlaps(),
                calls.fixesHeld(),
                calls.fixes().size());
        assertSoftly(softly -> {
            softly.assertThat(card.shareRight())
                    .as("right")
                    .isGreaterThanOrEqualTo(calls.ideal().shareRight() - pointsBehind / 100);
            softly.assertThat(card.meanProbability()).as("stated").isCloseTo(card.shareRight(), within(0.03));
            softly.assertThat(card.sure().wrong())
                    .as("sure and wrong")
                    .isLessThanOrEqualTo(card.sure().calls() / 20);
            softly.assertThat(card.bins()).allMatch(ReliabilityBin::isWithinChance);
            softly.assertThat(calls.health().complaints()).isEmpty();
        });
    }

    @ParameterizedTest
    @CsvSource({"coast, 3", "coast-uncalibrated, 5"})
    @ExtendWith(LowPriority.class)
    void threeFindersAreNearlyAsRightAsTheIdealObserver(String name, double pointsBehind) throws Exception {
        requireNearIdealAndHonest(name, sweep(Scenarios.source(name)).all(), pointsBehind);
    }

    /** The keys go to the last finder of {@code coast}. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            late      | late_s = [0.5, 2]                                     | []
            partial   | heard_share = [0.2, 0.6]; missed_call_share = 0.2     | []
            wrong     | reflected_call_share = 0.1; other_caller_share = 0.1  | []
            delayed   | delay_s = [0.3, 0.8]                                  | []
            scanning  | dwell_s = 0.2                                         | [16, 12, 6]
            """)
    @ExtendWith(LowPriority.class)
    void soTheyAreWhenOneIsImpaired(String name, String keys, String channels) throws Exception {
        String text = Scenarios.source("coast")
                .replace("duration_s = 1900", "duration_s = " + (channels.equals("[]") ? 900 : 300))
                .replace("[calls]", "[calls]\nchannels = " + channels);
        requireNearIdealAndHonest(name, sweep(text + keys.replace(';', '\n')).all(), 3);
    }

    /** It takes some thousands of fixes to tell 93% from 95%, so here nearly every caller is untracked. */
    @Test
    @ExtendWith(LowPriority.class)
    void theEllipseHoldsAnUntrackedCaller() throws Exception {
        ScoredCalls calls = sweep(Scenarios.source("coast")
                        .replace("duration_s = 1900", "duration_s = 3600")
                        .replace("\ntracked = 80", "\ntracked = 1")
                        .replace("untracked_share = 0.15", "untracked_share = 0.99"))
                .all();
        System.out.printf(
                Locale.ROOT,
                "MEASURED ellipse: %d untracked, %d placed, %d held, median error %.0f m%n",
                calls.untracked(),
                calls.fixes().size(),
                calls.fixesHeld(),
                calls.medianFixErrorM());
        assertThat(calls.fixes().size()).isGreaterThan(calls.untracked() * 9 / 10);
        assertThat((double) calls.fixesHeld() / calls.fixes().size()).isBetween(0.93, 0.97);
    }

    /** Some channels are played again, each with the others' bearings taken off the line. */
    @Test
    @ExtendWith(LowPriority.class)
    void callsOn32ChannelsAreNamedAsWellAsEachAlone() throws Exception {
        Scenario all = Scenarios.parse(
                "channels",
                Scenarios.source("channels")
                        .replace("duration_s = 20", "duration_s = 150")
                        .replace("separation_deg = 15", "")
                        .replace("rate_hz = 1024", "rate_hz = 256"),
                OptionalInt.of(FIRST_SEED));
        List<Attribution> together = PipedReplay.run(Commands.WHOKEYED, all).calls();
        List<Attribution> sameChannels = new ArrayList<>();
        List<Attribution> alone = new ArrayList<>();
        for (int channel = 0; channel < all.channels().size(); channel += Math.max(1, 16 / SEEDS)) {
            long frequencyHz = all.channels().get(channel).frequencyHz();
            Predicate<Attribution> onIt = call -> call.frequencyHz() == frequencyHz;
            together.stream().filter(onIt).forEach(sameChannels::add);
            PipedReplay.run(Commands.WHOKEYED, onlyOn(channel, all)).calls().stream()
                    .filter(onIt)
                    .forEach(alone::add);
        }
        int rightTogether = right(sameChannels, all);
        int rightAlone = right(alone, all);
        System.out.printf(
                "MEASURED channels: %d of %d right together, %d of %d alone%n",
                rightTogether, sameChannels.size(), rightAlone, alone.size());
        requireNearIdealAndHonest("channels", ScoredCalls.of(all, together), 3);
        assertThat(sameChannels.size()).as("calls").isEqualTo(alone.size()).isGreaterThan(80);
        assertThat(rightTogether).isGreaterThanOrEqualTo(rightAlone - alone.size() / 100);
    }

    private static Scenario onlyOn(int channel, Scenario all) {
        Predicate<Message> kept = message -> {
            HeardBearing bearing = all.truthOf(message.reading());
            return bearing == null || bearing.channel() == channel;
        };
        return all.withLines(all.lines().stream()
                .map(line -> new Line(
                        line.name(),
                        line.baud(),
                        line.messages().stream().filter(kept).toList()))
                .toList());
    }

    private static int right(List<Attribution> calls, Scenario scenario) {
        return (int) calls.stream()
                .filter(call -> Truth.behind(call, scenario)
                        .filter(keyed -> Truth.answer(keyed, call).equals(call.target()))
                        .isPresent())
                .count();
    }

    @Test
    void overlappingCallsAgreeWithEachChannelsReferenceOverPtys() throws Exception {
        Files.writeString(
                folder.resolve("short.toml"),
                Scenarios.source("channels")
                        .replace("duration_s = 20", "duration_s = 7")
                        .replace("[calls]", "[calls]\nfirst_s = 3\nlength_s = 1"));
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "short.toml");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(Commands.report(folder).get("calls_agreeing").asInt()).isGreaterThanOrEqualTo(32);
    }

    @Test
    void crossedCallsAgreeWithTheReferenceOverPtys() throws Exception {
        Files.writeString(
                folder.resolve("short.toml"),
                Scenarios.source("coast")
                        .replace("duration_s = 1900", "duration_s = 14")
                        .replace("[calls]", "[calls]\nfirst_s = 4\nlength_s = 1\njudged_by = \"observer\""));
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "short.toml");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(Commands.report(folder).get("calls_agreeing").asInt()).isGreaterThanOrEqualTo(3);
    }

    /** Its speed is for a quiet machine to judge, and its 32 names are too few to tell a rate of errors. */
    @Test
    @Tag("alone")
    void atEveryLimitAtOnceNothingIsLostOrAllocatedOverPtys() throws Exception {
        Files.writeString(
                folder.resolve("full.toml"),
                Scenarios.source("full-load").replace("duration_s = 24", "duration_s = 17.5"));
        Commands.Result result = Commands.run(120, folder, Commands.HIL, "run", "full.toml");
        JsonNode report = Commands.report(folder);
        assertThat(report.get("causes"))
                .as(result.err())
                .allMatch(cause -> cause.asText().matches("(compute_p999|wrong_calls):.*"));
        assertThat(report.get("calls").asInt()).isEqualTo(32);
        assertThat(report.get("allocated_bytes").asInt(-1)).isZero();
    }
}
