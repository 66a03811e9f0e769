package whokeyed.runtime.warmup;

import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.port.Input;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.FrameWriter;
import whokeyed.runtime.wire.Frames;

/** The sensors of a {@link Rehearsal}: one short call after another, among vessels at rest on radar and AIS. */
final class StagedInput implements Input, Sink {
    static final int STEP_US = 64_000;
    static final int STEPS_PER_CALL = 4;
    static final double LEVEL_RATE_HZ = 250;
    static final int LOW = 200;
    static final int HIGH = 600;
    static final int NOISE = 80;

    private static final int SAMPLES_PER_STEP = (int) (LEVEL_RATE_HZ * STEP_US / 1e6);

    /** What is said in each step of a call. The carrier is on in the middle two. */
    private static final String[] SENTENCES = {"""
        $HEHDT,10.0,T*1E
        $GPRMC,120000.00,A,5300.000,N,00430.000,E,0.0,10.0,010125,,,A*6A
        $RATTM,01,2.000,45.0,T,0.0,0.0,T,,,N,,T,,,A*1B
        """, """
        !AIVDM,1,1,,A,13`dU0@0000Dm0PNDrh000000000,0*6C
        $RATTM,02,1.810,80.0,R,0.0,0.0,T,,,N,,T,,,A*1D
        $PWKYB,45.3,T,*33
        """, """
        !AIVDM,1,1,,A,B3`dU0P00059Uh7Tu70000000000,0*46
        $PWKYB,34.6,R,2.0*1A
        $PWKYB,46.1,T,*32
        """, """
        !AIVDM,1,1,,A,H3`dU0Q8DPD59<4h00000000000,2*5B
        $RATTM,03,3.000,47.0,T,0.0,0.0,T,,,N,,T,,,A*1A
        """};

    /** Where the station has several finders, this one hears every other call too. It lies 3 km east. */
    static final FinderTable SECOND_FINDER =
            new FinderTable("b", Optional.empty(), Map.of(Setting.LAT, 53.0, Setting.LON, 4.5447));

    private static final String ITS_BEARINGS = """
    \\s:b*2B\\$PWKYB,351.7,T,*01
    \\s:b*2B\\$PWKYB,352.1,T,*04
    """;

    private final SplittableRandom noise = new SplittableRandom(1);
    private final FrameWriter frame = new FrameWriter();
    private final Text text = new Text(256);
    private final int channels;
    private final boolean twoFinders;
    private byte[] buffer = {};
    private int length;
    private int step;

    StagedInput(Settings settings) {
        channels = settings.channels();
        twoFinders = !settings.finders().isEmpty();
    }

    @Override
    public int read(byte[] into) {
        buffer = into;
        length = 0;
        int phase = step % STEPS_PER_CALL;
        int level = phase == 1 || phase == 2 ? HIGH : LOW;
        for (int channel = 0; channel < channels; channel++) {
            if (phase % 2 == 0) {
                levelFrame(channel, level);
            } else {
                levelSentence(channel, level);
            }
        }
        write(frame.frame(), frame.begin(Frames.ECHO).i32(step).finish());
        text.clear().add(SENTENCES[phase]).send(this);
        if (twoFinders && step % (2 * STEPS_PER_CALL) == 2) {
            text.clear().add(ITS_BEARINGS).send(this);
        }
        step++;
        return length;
    }

    @Override
    public void write(byte[] bytes, int count) {
        System.arraycopy(bytes, 0, buffer, length, count);
        length += count;
    }

    private void levelFrame(int channel, int level) {
        frame.begin(Frames.LEVELS_16).u8(channel).u16(counter());
        for (int i = 0; i < SAMPLES_PER_STEP; i++) {
            frame.u16(sample(level));
        }
        write(frame.frame(), frame.finish());
    }

    private void levelSentence(int channel, int level) {
        text.clear().add("$PWKYL,").number(channel).add(',').number(counter());
        for (int i = 0; i < SAMPLES_PER_STEP; i++) {
            text.add(',').number(sample(level));
        }
        text.checksum().send(this);
    }

    private int counter() {
        return (step * SAMPLES_PER_STEP) & 0xFFFF;
    }

    private int sample(int level) {
        return level + noise.nextInt(2 * NOISE) - noise.nextInt(2 * NOISE);
    }
}
