package whokeyed.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import whokeyed.runtime.replay.LogReplay;
import whokeyed.sim.wire.NmeaFraming;

/**
 * A plain log to JSON. Each second of it has 100 lines of ten level samples, 64 radar reports, 8 of AIS and, in a call,
 * 10 bearings. Every line has a tag block with its time.
 */
@State(Scope.Thread)
public class ReplayBenchmark {
    static final int LINES = 120_000;

    private final ByteArrayInputStream log = new ByteArrayInputStream(log());
    final LogReplay replay = new LogReplay(BenchmarkStation.settings(1000, false, 0), BenchmarkStation.OUTPUTS);

    @Benchmark
    @OperationsPerInvocation(LINES)
    public void lines() throws IOException {
        log.reset();
        replay.play(log);
    }

    /** It lasts over ten minutes, so that when it is played again the replay takes it for another log. */
    private static byte[] log() {
        Traffic traffic = new Traffic(0, 1000, 128, 10);
        Random random = new Random(4);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int lines = 0;
        for (int step = 0; lines < LINES; step++) {
            String text = new String(traffic.sentences(step), StandardCharsets.US_ASCII);
            if (step % 10 == 0) {
                StringBuilder levels = new StringBuilder("PWKYL,0," + step % 65_536);
                int level = Traffic.inCall(step) ? Traffic.HIGH : Traffic.LOW;
                for (int i = 0; i < 10; i++) {
                    levels.append(',').append(Math.round(random.nextGaussian(level, Traffic.SIGMA)));
                }
                text += new String(NmeaFraming.sentence(levels.toString()), StandardCharsets.US_ASCII);
            }
            for (String line : text.lines().limit(LINES - lines).toList()) {
                String tagged = "\\c:" + (1_700_000_000_000L + step) + "\\" + line + "\r\n";
                log.writeBytes(tagged.getBytes(StandardCharsets.US_ASCII));
                lines++;
            }
        }
        return log.toByteArray();
    }
}
