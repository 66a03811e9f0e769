package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.wire.FrameWriter;
import whokeyed.runtime.wire.Frames;

class LinesTest {
    private static final String SENTENCE = Log.sentence("HEHDT,18,T");
    private static final String HEADING = "heading 18 TRUE";

    /** Its first sample is 7, which goes on the wire as CR. */
    private static final String FRAME =
            text(new FrameWriter().begin(Frames.LEVELS_16).u8(1).u16(9).u16(7).u16(-2));

    private static final String LEVELS = "levels 1 9 7.0 -2.0";

    private static String text(FrameWriter writer) {
        int length = writer.finish();
        return new String(writer.frame(), 0, length, StandardCharsets.ISO_8859_1);
    }

    @Test
    void framesAndSentencesShareAPortWithAnyLineEndAndComments() {
        String bare = SENTENCE.strip();
        assertThat(Transcript.of("# " + SENTENCE + bare + "\r" + FRAME + bare + "\n\n" + FRAME + bare))
                .containsExactly(HEADING, LEVELS, HEADING, LEVELS, HEADING);
    }

    @Test
    void aChecksumMayBeInLowerCaseOrZero() {
        String lower = "$HCHDT,18,T*0e\n";
        String zero = Log.sentence("HEHDT,18,T,Ae");
        assertThat(zero).contains("*00");
        assertThat(Transcript.of(lower + zero)).containsExactly(HEADING, HEADING);
    }

    @Test
    void noChecksumIsReadOnlyFromAPortThatNeverSendsThem() {
        assertThat(Transcript.of("$HEHDT,18,T\n" + SENTENCE + "$HEHDT,1\n")).containsExactly(HEADING, HEADING, "CUT");
    }

    @Test
    void aFirstSentenceThatRunsIntoNoiseIsNotTakenForOneWithoutAChecksum() {
        assertThat(Transcript.of("$HEHDT,18,T,x\u0003k\n$PWKYB,266.5,T,,\u00e8\n" + SENTENCE))
                .containsExactly("GARBAGE", "GARBAGE", HEADING);
    }

    @Test
    void aSentenceEndsAFalseFrameHoweverManyFalseEndsCameBeforeIt() {
        assertThat(Transcript.of("\372\316" + "*00\r".repeat(1000) + SENTENCE.strip() + "\r" + FRAME))
                .containsExactly("GARBAGE", HEADING, LEVELS);
    }

    @Test
    void aCutLastLineIsCounted() {
        assertThat(Transcript.of("$HEHDT,18,T\n$HEHDT,1")).containsExactly(HEADING, "CUT");
    }

    @Test
    void damageIsRefusedWithItsReason() {
        String future = text(new FrameWriter().begin(0x7F));
        assertThat(Transcript.of(
                        SENTENCE.replace('1', '2') + FRAME.replace('\r', 'x') + future + "\\c:1*00\\" + SENTENCE))
                .containsExactly("CHECKSUM", "FRAME", "FRAME_KIND", "TAG_CHECKSUM", HEADING);
    }

    @Test
    void theFirstWholeMessageAfterGarbageOrACutOneIsRead() {
        SplittableRandom random = new SplittableRandom(7);
        for (int i = 0; i < 3000; i++) {
            byte[] noise = new byte[2 + random.nextInt(i % 100 == 0 ? 20_000 : 200)];
            random.nextBytes(noise);
            String garbage = switch (i % 3) {
                case 0 -> new String(noise, StandardCharsets.ISO_8859_1).replace('#', '\0');
                case 1 -> SENTENCE.substring(0, random.nextInt(SENTENCE.length()));
                default -> FRAME.substring(0, random.nextInt(FRAME.length()));
            };
            assertThat(Transcript.of(garbage + SENTENCE)).endsWith(HEADING);
            assertThat(Transcript.of(garbage + FRAME)).endsWith(LEVELS);
        }
    }

    @Test
    void anEndlessLineIsCountedAndWhatFollowsIsRead() {
        assertThat(Transcript.of("x".repeat(100_000) + SENTENCE)).containsExactly("TOO_LONG", "GARBAGE", HEADING);
    }
}
