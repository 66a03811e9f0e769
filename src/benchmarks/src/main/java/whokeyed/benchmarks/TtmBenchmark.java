package whokeyed.benchmarks;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.sf.marineapi.nmea.parser.SentenceFactory;
import net.sf.marineapi.nmea.sentence.TTMSentence;
import net.sf.marineapi.nmea.util.TargetStatus;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.sim.wire.NmeaFraming;

/**
 * The bytes of a TTM sentence to checked fields in metres and seconds. The peer is spared two things that the decoder
 * does: finding where the line ends, and allowing for empty fields, which it would meet with an exception.
 */
@State(Scope.Thread)
public class TtmBenchmark {
    static final int SENTENCES = 1024;

    private final byte[][] sentences = sentences();
    private final Latest latest = new Latest();
    private final Decoder decoder = new Decoder(latest);
    private final SentenceFactory factory = SentenceFactory.getInstance();
    private final PeerFields fields = new PeerFields();
    private int next;

    /** What the decoder last reported. */
    public static final class Latest implements Reports {
        TargetReport report = new TargetReport();
        long timeOfDayUs;

        @Override
        public void utc(long day, long us) {
            timeOfDayUs = us;
        }

        @Override
        public void target(TargetReport target) {
            report = target;
        }
    }

    /** The same fields, as the peer's user would keep them. */
    public static final class PeerFields {
        int number;
        double rangeM;
        double bearingDeg;
        boolean trueBearing;
        double speedMs;
        double courseDeg;
        boolean trueCourse;
        String name = "";
        TargetStatus status = TargetStatus.LOST;
        long timeOfDayMs;
    }

    @Benchmark
    public Latest ours() {
        byte[] line = sentences[next++ & (SENTENCES - 1)];
        decoder.feed(line, 0, line.length);
        return latest;
    }

    /** The factory checks the sentence's form and checksum, and is the only public way to a parser. */
    @Benchmark
    public PeerFields marineApi() {
        byte[] line = sentences[next++ & (SENTENCES - 1)];
        String text = new String(line, 0, line.length - 2, StandardCharsets.ISO_8859_1);
        TTMSentence ttm = (TTMSentence) factory.createParser(text);
        double unitM = switch (ttm.getUnits()) {
            case KILOMETERS -> 1000;
            case STATUTE_MILES -> 1609.344;
            default -> 1852;
        };
        fields.number = ttm.getNumber();
        fields.rangeM = ttm.getDistance() * unitM;
        fields.bearingDeg = ttm.getBearing();
        fields.trueBearing = ttm.isTrueBearing();
        fields.speedMs = ttm.getSpeed() * unitM / 3600;
        fields.courseDeg = ttm.getCourse();
        fields.trueCourse = ttm.isTrueCourse();
        fields.name = ttm.getName();
        fields.status = ttm.getStatus();
        fields.timeOfDayMs = ttm.getTime().getMilliseconds();
        return fields;
    }

    private static byte[][] sentences() {
        Random random = new Random(1);
        List<String> names = List.of("TGT", "PILOT 4", "NORDIC STAR", "B12", "FERRY");
        byte[][] sentences = new byte[SENTENCES][];
        for (int i = 0; i < SENTENCES; i++) {
            sentences[i] = NmeaFraming.sentence(String.format(
                    Locale.ROOT,
                    "RATTM,%02d,%.3f,%.1f,%c,%.1f,%.1f,%c,%.2f,%.1f,%c,%s,%c,,%02d%02d%05.2f,A",
                    random.nextInt(100),
                    random.nextDouble(24),
                    random.nextDouble(359.9),
                    "TTTR".charAt(random.nextInt(4)),
                    random.nextDouble(30),
                    random.nextDouble(359.9),
                    "TTTR".charAt(random.nextInt(4)),
                    random.nextDouble(12),
                    random.nextDouble(-60, 60),
                    "NNNNKS".charAt(random.nextInt(6)),
                    names.get(random.nextInt(names.size())),
                    "TTTTTTTQ".charAt(random.nextInt(8)),
                    random.nextInt(24),
                    random.nextInt(60),
                    random.nextDouble(59.99)));
        }
        return sentences;
    }
}
