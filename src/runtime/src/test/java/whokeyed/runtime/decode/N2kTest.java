package whokeyed.runtime.decode;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.N2k;
import whokeyed.runtime.N2k.Form;

class N2kTest {
    private static final String FIRST = "1 52.5 5.5 0.0 0.0";
    private static final String SECOND = "2 10.0 20.0 0.0 0.0";

    @Test
    void everyMessageSaysTheSameThroughEveryGateway() {
        for (Form form : Form.values()) {
            assertThat(N2kTranscript.of(
                                    N2k.all().stream().map(m -> m.in(form, 80)).collect(joining()))
                            .split("; "))
                    .as(form.name())
                    .containsExactly(
                            "utc 19675 80000000",
                            "utc 19675 500",
                            "heading TRUE 0.0",
                            "variation -2.0",
                            "position 52.5 -5.75",
                            "motion 3.5 0.0",
                            "position -52.5 5.75",
                            "244000001 52.51 5.76 2.5 0.0",
                            "own 244000002 52.52 5.76",
                            "244000003 CORA 52.53 5.76 0.0 0.0",
                            "2440004 52.54 5.76 0.0 -",
                            "111244005 52.55 5.76 60.0 0.0",
                            "244000001 ANNA OF STAVOREN III - - - -",
                            "244000006 BEA - - - -",
                            "dsc 211000002 DISTRESS 211000002 sinking 54.5 -10.25");
        }
    }

    @Test
    void whatIsNotAvailableOrInErrorIsAbsent() {
        for (int below = 0; below < 3; below++) {
            int none = 0xFFFF - below;
            says("no heading; ignored", N2k.heading(0).put(1, 2, none));
            says(
                    "heading MAGNETIC 90.0",
                    N2k.heading(90).put(3, 2, 0x7FFF - below).put(7, 1, 1));
            says("ignored", new N2k(127_258, 8).put(4, 2, 0x7FFF - below));
            says("no fix; ignored", N2k.position(1, 2).put(4, 4, Integer.MAX_VALUE - below));
            says("ignored", N2k.motion(1, 2).put(4, 2, none));
            says("motion 0.1 -", N2k.motion(0.1, 2).put(2, 2, none));
            says("ignored", N2k.time(0).put(4, 4, -1 - below));
            says("utc - 80000000", N2k.time(0).put(2, 2, none));
            says("1 2.0 3.0 - -", N2k.vessel(1, 2, 3).put(14, 2, none).put(16, 2, none));
        }
        says("no heading; ignored", N2k.heading(90).put(7, 1, 2));
        says("no fix; ignored", new N2k(129_029, 43).put(31, 1, 0));
        says("ignored", N2k.vessel(1, 91, 181));
        says("1 2.0 3.0 - -", N2k.vessel(1, 2, 3).angle(14, 360).put(16, 2, 5263));
        says("ignored", N2k.name(1, "@@@@"));
    }

    @Test
    void shortOrImpossibleMessagesAreRefusedAndUnreadOnesIgnored() {
        says("FIELD; FIELD; FIELD", new N2k(127_250, 5), new N2k(129_038, 12), N2k.heading(370));
        says(
                "ignored; ignored; ignored",
                new N2k(130_306, 8),
                new N2k(129_540, 200),
                N2k.motion(1, 2).put(1, 1, 1));
    }

    @Test
    void aCompassGetsItsDeviationAndItsZeroDoesNotUndoAVariation() {
        N2k compass = N2k.heading(359).angle(3, 3).put(5, 2, 0).put(7, 1, 0xFD);
        says(
                "variation 0.0; heading MAGNETIC 2.0; variation 4.0; heading MAGNETIC 2.0",
                compass,
                new N2k(127_258, 8).angle(4, 4),
                compass);
    }

    @Test
    void ownShipIsKnownInEveryKindOfReport() {
        says("own 1 A - -", new N2k(129_809, 27).put(1, 4, 1).text(5, "A").put(25, 1, 2));
        says("own 1 A - -", new N2k(129_794, 75).put(1, 4, 1).text(16, "A").put(74, 1, 3));
        says("own 1 2.0 3.0", N2k.ais(129_040, 54, 1, 2, 3).put(52, 2, 4 << 6));
    }

    @Test
    void anAircraftThatWouldBeSupersonicShowsTheReceiversUnit() {
        says(
                "1 2.0 3.0 69.44 0.0; 1 2.0 3.0 10.0 0.0",
                N2k.ais(129_798, 27, 1, 2, 3).put(16, 2, 6944),
                N2k.ais(129_798, 27, 1, 2, 3).put(16, 2, 1000));
    }

    @Test
    void selectiveCalls() {
        String other = "\30\50\0\0\12";
        says("dsc 211000002 SAFETY 0 54.5 -10.25", N2k.call(116, 108, 100));
        says(
                "dsc 211000002 DISTRESS 244000001 undesignated 54.5 -10.25",
                N2k.call(116, 112, 112).text(35, other));
        says(
                "dsc 211000002 DISTRESS 244000001 undesignated 54.5 -10.25",
                N2k.call(116, 112, 110).text(35, other));
        says(
                "dsc 211000002 DISTRESS 211000002 54.5 -10.25",
                N2k.call(116, 112, 110).text(35, "\25\12\0\0\24"));
        says("dsc 211000002 ROUTINE 0 - -", N2k.call(120, 100, 100).put(21, 1, 255));
        says(
                "ignored; ignored",
                N2k.call(102, 108, 100),
                N2k.call(120, 100, 100).put(2, 1, 255));
    }

    @Test
    void packetsOfOtherSourcesPgnsAndSequencesMayComeBetween() {
        List<List<String>> packets = List.of(
                first(0),
                second(1, 0),
                N2k.vessel(3, 1, 1).from(2).lines(Form.YACHT_DEVICES, 0, 0),
                N2k.ais(129_039, 28, 4, 1, 1).lines(Form.YACHT_DEVICES, 0, 0));
        String woven = IntStream.range(0, 5)
                .mapToObj(i -> packets.stream().map(frames -> frames.get(i)).collect(joining()))
                .collect(joining());
        assertThat(N2kTranscript.of(woven)).isEqualTo(FIRST + "; " + SECOND + "; 3 1.0 1.0 0.0 0.0; 4 1.0 1.0 0.0 0.0");
    }

    @Test
    void aRepeatedFrameDoesNoHarmAndALostOneCostsOnlyItsPacket() {
        for (int i = 0; i < 5; i++) {
            assertThat(used(part(first(0), 0, i + 1) + part(first(0), i, 5))).containsExactly(FIRST);
            assertThat(used(part(first(0), 0, i) + part(first(0), i + 1, 5) + part(second(0, 0), 0, 5)))
                    .containsExactly(SECOND);
        }
    }

    @Test
    void anAbandonedStartNeverGetsAnotherPacketsEnd() {
        String start = part(first(0), 0, 1);
        assertThat(used(start + part(second(0, 3000), 1, 5))).isEmpty();
        assertThat(used(start + part(second(5, 0), 0, 5) + part(second(0, 0), 1, 5)))
                .containsExactly(SECOND);
        assertThat(used(part(first(0), 0, 2) + part(second(0, 0), 1, 5))).isEmpty();
    }

    @Test
    void aFloodOfStartsPushesOutOnlyTheOldest() {
        for (int others : new int[] {FastPackets.MOST_AT_ONCE - 1, FastPackets.MOST_AT_ONCE}) {
            String flood = IntStream.range(0, others)
                    .mapToObj(i -> N2k.vessel(9, 0, 0)
                            .from(2 + i)
                            .lines(Form.YACHT_DEVICES, 0, 0)
                            .get(0))
                    .collect(joining());
            assertThat(used(part(first(0), 0, 1) + flood + part(first(0), 1, 5)))
                    .hasSize(others < FastPackets.MOST_AT_ONCE ? 1 : 0);
        }
    }

    @Test
    void noiseCostsOnlyItselfAndACutLineSaysNothing() {
        for (Form form : Form.values()) {
            String line = N2k.position(1, 2).in(form, 1234).strip();
            assertThat(N2kTranscript.of("x\0" + line + "\n")).isEqualTo("GARBAGE; position 1.0 2.0");
            assertThat(N2kTranscript.of("# " + line + "\n1717243200100;A;" + line + "\n"))
                    .isEqualTo("position 1.0 2.0");
            String cuts = IntStream.range(1, line.length())
                    .mapToObj(cut -> line.substring(0, cut) + "\n")
                    .collect(joining());
            assertThat(N2kTranscript.of(line + "\n" + cuts))
                    .containsOnlyOnce("position")
                    .doesNotContain("levels");
        }
    }

    @Test
    void eachFormsOwnWays() {
        String data = ",2,129025,1,255,8,80,96,98,00,00,2d,31,01\n";
        for (String time : List.of("2022-04-17-04:35:34.254", "2022-04-17T04:35:34.187788589+02:00", "00:00:57.062")) {
            assertThat(N2kTranscript.of(time + data)).isEqualTo("position 1.0 2.0");
        }
        String seaSmart = N2k.position(1, 2).in(Form.SEASMART, 0);
        assertThat(N2kTranscript.of(seaSmart.replace("8096", "8196"))).isEqualTo("CHECKSUM");
        assertThat(N2kTranscript.of(seaSmart.replaceAll("\\*..", ""))).isEqualTo("CUT");
        assertThat(N2kTranscript.of(
                        Log.sentence("PCDIN,01F801,4NH1V0K0,01,80969800002D3101") + "$PDGY,000000,4,,5,482,1,0\n"))
                .isEqualTo("position 1.0 2.0; ignored");
    }

    @Test
    void aTableWithTimesIsNotTakenForABus() {
        assertThat(N2kTranscript.of("2024-06-01T12:00:00.000Z,1,512,31,20,1,55\n"))
                .isEqualTo("GARBAGE");
    }

    private static void says(String expected, N2k... messages) {
        assertThat(N2kTranscript.of(
                        Stream.of(messages).map(m -> m.in(Form.ACTISENSE, 0)).collect(joining())))
                .isEqualTo(expected);
    }

    private static List<String> first(int sequence) {
        return N2k.vessel(1, 52.5, 5.5).lines(Form.YACHT_DEVICES, 0, sequence);
    }

    private static List<String> second(int sequence, long ms) {
        return N2k.vessel(2, 10, 20).lines(Form.YACHT_DEVICES, ms, sequence);
    }

    private static String part(List<String> frames, int from, int to) {
        return String.join("", frames.subList(from, to));
    }

    private static List<String> used(String input) {
        return Stream.of(N2kTranscript.of(input).split("; "))
                .filter(said -> !said.equals("ignored"))
                .toList();
    }
}
