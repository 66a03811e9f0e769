package whokeyed.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.marineapi.nmea.parser.SentenceFactory;
import net.sf.marineapi.nmea.sentence.Sentence;
import net.sf.marineapi.nmea.sentence.TLLSentence;
import net.sf.marineapi.nmea.sentence.TTMSentence;
import net.sf.marineapi.nmea.sentence.TXTSentence;
import net.sf.marineapi.nmea.util.TargetStatus;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;

class NmeaSentencesTest {
    private static final EventFormat USUAL = EventFormat.nmea("WK", 99);
    private static final EventFormat STANDARD = EventFormat.nmea("RA", 7);
    private static final String ANNA = "RATTM,7,1.25,263.6,T,12.0,353.6,T,,,N,ANNA,T";

    private static List<Sentence> parsed(Log log) {
        return log.written(STANDARD).stream()
                .map(line -> SentenceFactory.getInstance().createParser(line.strip()))
                .toList();
    }

    private static List<TTMSentence> marks(Log log) {
        return parsed(log).stream()
                .filter(TTMSentence.class::isInstance)
                .map(TTMSentence.class::cast)
                .toList();
    }

    @Test
    void theCallerIsMarkedWithItsMotionAndReportedLostAtTheEnd() {
        assertThat(new Log().at(1, ANNA).bearings(1, 263).written(USUAL))
                .endsWith(
                        Log.sentence("%s", "WKTTM,99,1.250,263.6,T,12.0,353.6,T,,,N,99% TX ANNA,T,,221321,A"),
                        Log.sentence("%s", "WKTXT,01,01,01,CALL 263.0T 99% radar:7 ANNA"),
                        Log.sentence("%s", "WKTTM,99,1.250,263.6,T,12.0,353.6,T,,,N,99% TX,L,,221321,A"));
    }

    @Test
    void javaMarineApiReadsEverySentenceWithAStandardTalker() {
        Log log = new Log().at(1, ANNA).bearings(1, 263);
        assertThat(parsed(log))
                .filteredOn(TXTSentence.class::isInstance)
                .last()
                .extracting(text -> ((TXTSentence) text).getMessage())
                .isEqualTo("CALL 263.0T 99% radar:7 ANNA");
        assertThat(marks(log))
                .extracting(TTMSentence::getStatus)
                .containsExactly(TargetStatus.TRACKING, TargetStatus.TRACKING, TargetStatus.LOST);
        assertThat(marks(log))
                .extracting(
                        TTMSentence::getNumber,
                        TTMSentence::getDistance,
                        TTMSentence::getBearing,
                        TTMSentence::getSpeed,
                        TTMSentence::getCourse)
                .containsOnly(tuple(7, 1.25, 263.6, 12.0, 353.6));
    }

    @Test
    void aMarkGoesEightSecondsAfterItsCallAndNotBefore() {
        for (int later : new int[] {10, 11}) {
            // The call is known to have ended a second after its last bearing.
            Log log = new Log()
                    .at(1, ANNA)
                    .bearings(1, 263, 263, 263)
                    .at(2.5, ANNA)
                    .at(later, ANNA)
                    .bearings(later, 263);
            assertThat(marks(log))
                    .filteredOn(mark -> mark.getStatus() == TargetStatus.LOST)
                    .hasSize(later == 10 ? 1 : 2);
        }
    }

    @Test
    void anUntrackedCallerIsMarkedOnItsBearingAsAQuery() {
        TTMSentence mark = marks(new Log().at(0, ANNA).bearings(1, 10)).get(0);
        assertThat(mark.getStatus()).isEqualTo(TargetStatus.QUERY);
        assertThat(mark.getBearing()).isEqualTo(10);
        assertThat(mark.getName()).endsWith("% TX BEARING ONLY");
    }

    @Test
    void callsAtOnceCountDownAndALaterOneHasTheFirstNumberAgain() {
        Log log = new Log()
                .at(0, ANNA)
                .at(1, "PWKYB,263,T,,156800000")
                .at(1.1, "PWKYB,10,T,,156300000")
                .at(5, ANNA)
                .at(20, ANNA)
                .at(21, "PWKYB,263,T,,156300000");
        assertThat(marks(log))
                .filteredOn(mark -> mark.getStatus() == TargetStatus.LOST)
                .extracting(TTMSentence::getNumber)
                .containsExactly(7, 6, 7);
        assertThat(log.written(EventFormat.nmea("RA", 0)))
                .filteredOn(line -> line.contains("TTM"))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("$RATTM,00,"));
    }

    @Test
    void aStationWithNoPlaceOfItsOwnMarksByLatitudeAndLongitude() {
        Log log = new Log()
                .finder(new FinderTable("pier", Optional.empty(), Map.of(Setting.LAT, -33.5, Setting.LON, -71.7)))
                .at(0, "RATLL,3,3329.000,S,07142.000,W,ANNA,,T,")
                .from("pier", 1, "PWKYB,0,T,");
        List<TLLSentence> marks = parsed(log).stream()
                .filter(TLLSentence.class::isInstance)
                .map(TLLSentence.class::cast)
                .toList();
        assertThat(marks).extracting(TLLSentence::getStatus).endsWith(TargetStatus.TRACKING, TargetStatus.LOST);
        assertThat(marks.get(0).getPosition().getLatitude()).isCloseTo(-33 - 29 / 60.0, within(1e-5));
        assertThat(marks.get(0).getPosition().getLongitude()).isCloseTo(-71.7, within(1e-5));
    }

    @Test
    void anyNameStaysTextWithinEightyTwoBytes() {
        for (int letters = 0; letters < 4; letters++) {
            String name = "x".repeat(letters) + "^2C^2A^24^0D^0A^5C!".repeat(5);
            List<String> sent = new Log()
                    .at(1, "RATTM,7,100,263.6,T,100,200,T,,,N,%s,T", name)
                    .bearings(1, 263)
                    .written(EventFormat.nmea("RA", 999));
            assertThat(sent.subList(0, 4))
                    .allMatch(s -> s.length() <= 82 && s.matches("\\$[^$!*\\\\\r\n]*\\^2C[^$!*\\\\\r\n]*\\*..\r\n"));
            assertThat(sent.get(0).split(",")).hasSize(16);
        }
    }

    @Test
    void aMarkThatIsSentBackMakesNoGhostAndItsLossEndsNoRealTarget() {
        for (EventFormat format : List.of(USUAL, STANDARD)) {
            List<String> sent = new Log().radar(0, 7, 2, 90).bearings(1, 90).written(format);
            assertThat(new Log()
                            .tag(0)
                            .raw(sent.get(0))
                            .bearings(1, 90)
                            .replay()
                            .callers())
                    .containsExactly("null");
            assertThat(new Log()
                            .radar(0, 7, 2, 90)
                            .tag(0)
                            .raw(sent.get(sent.size() - 1))
                            .bearings(1, 90)
                            .replay()
                            .callers())
                    .containsExactly("radar:7");
        }
    }
}
