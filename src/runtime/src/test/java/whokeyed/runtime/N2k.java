package whokeyed.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** An NMEA 2000 message that a test makes up, and then writes as any gateway would. Bytes that are not set are 255. */
public final class N2k {
    /** The gateways' forms. canboat's is of whole messages or of frames. */
    public enum Form {
        YACHT_DEVICES,
        CANBOAT,
        CANBOAT_FRAMES,
        ACTISENSE,
        IKONVERT,
        SEASMART
    }

    private static final List<Integer> PGNS =
            all().stream().map(message -> message.pgn).toList();

    private final int pgn;
    private final ByteBuffer data;
    private int source = 1;

    public N2k(int pgn, int length) {
        this.pgn = pgn;
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) -1);
        data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static N2k heading(double degrees) {
        return new N2k(127_250, 8).angle(1, degrees).put(3, 4, 0x7FFF7FFF).put(7, 1, 0xFC);
    }

    public static N2k position(double lat, double lon) {
        return new N2k(129_025, 8).put(0, 4, Math.round(lat * 1e7)).put(4, 4, Math.round(lon * 1e7));
    }

    public static N2k motion(double speed, double course) {
        return new N2k(129_026, 8).put(1, 1, 0xFC).angle(2, course).put(4, 2, Math.round(speed * 100));
    }

    /** So many seconds after {@link Log#EPOCH}. */
    public static N2k time(double seconds) {
        long ticks = Math.round((Log.EPOCH + seconds) * 10_000);
        return new N2k(126_992, 8).put(2, 2, ticks / 864_000_000).put(4, 4, ticks % 864_000_000);
    }

    /** A received report of a station at rest. */
    public static N2k ais(int pgn, int length, int mmsi, double lat, double lon) {
        N2k report = new N2k(pgn, length).put(1, 4, mmsi).put(14, 4, 0).put(20, 1, 0);
        return report.put(5, 4, Math.round(lon * 1e7)).put(9, 4, Math.round(lat * 1e7));
    }

    public static N2k vessel(int mmsi, double lat, double lon) {
        return ais(129_038, 28, mmsi, lat, lon);
    }

    public static N2k name(int mmsi, String name) {
        return new N2k(129_809, 25).put(1, 4, mmsi).text(5, name);
    }

    /** A call from 211000002 at 54.5 N, 10.25 W. */
    public static N2k call(int format, int category, int code) {
        N2k call = new N2k(129_808, 62).put(0, 1, format).put(1, 1, category).put(7, 1, code);
        return call.text(2, "\25\12\0\0\24")
                .put(21, 2, 0x102)
                .put(23, 4, 545_000_000)
                .put(27, 4, -102_500_000);
    }

    /** One of each message that is read. */
    public static List<N2k> all() {
        return List.of(
                time(0),
                new N2k(129_033, 8).put(0, 2, 19_675).put(2, 4, 5000),
                heading(0),
                new N2k(127_258, 8).angle(4, -2),
                position(52.5, -5.75),
                motion(3.5, 0),
                new N2k(129_029, 43)
                        .put(7, 8, -525_000_000_000_000_000L)
                        .put(15, 8, 57_500_000_000_000_000L)
                        .put(31, 1, 0x10),
                vessel(244_000_001, 52.51, 5.76).put(16, 2, 250),
                ais(129_039, 26, 244_000_002, 52.52, 5.76).put(20, 1, 4 << 3),
                ais(129_040, 54, 244_000_003, 52.53, 5.76).text(32, "CORA  "),
                ais(129_793, 26, 2_440_004, 52.54, 5.76),
                ais(129_798, 27, 111_244_005, 52.55, 5.76).put(16, 2, 600),
                new N2k(129_794, 75).put(1, 4, 244_000_001).text(16, "ANNA OF STAVOREN III"),
                name(244_000_006, "BEA@@@"),
                call(112, 255, 105));
    }

    /** A few messages in each form, a fast packet among them. */
    public static List<String> inEveryForm() {
        return Arrays.stream(Form.values())
                .map(form -> time(1).in(form, 1000)
                        + heading(88).in(form, 1100)
                        + name(7, "BEA").in(form, 1200))
                .toList();
    }

    /** The place of its PGN in {@link #all}, and then its bytes, as characters. */
    public String packed() {
        return (char) PGNS.indexOf(pgn) + new String(data.array(), StandardCharsets.ISO_8859_1);
    }

    /** The reverse, for any characters at all. */
    public static N2k unpack(String packed) {
        int first = packed.charAt(0);
        N2k message = new N2k(PGNS.get(first % PGNS.size()), packed.length() - 1);
        return message.text(0, packed.substring(1)).from(first / PGNS.size());
    }

    public N2k from(int address) {
        source = address;
        return this;
    }

    public N2k put(int at, int bytes, long value) {
        for (int i = 0; i < bytes; i++) {
            data.put(at + i, (byte) (value >> (8 * i)));
        }
        return this;
    }

    public N2k angle(int at, double degrees) {
        return put(at, 2, Math.round(Math.toRadians(degrees) * 1e4));
    }

    public N2k text(int at, String text) {
        data.put(at, text.getBytes(StandardCharsets.ISO_8859_1));
        return this;
    }

    /** Its line or lines, when the gateway's timer stands at so many milliseconds. */
    public String in(Form form, long ms) {
        return String.join("", lines(form, ms, 0));
    }

    /** The same one by one, with the sequence number that a fast packet's frames are to have. */
    public List<String> lines(Form form, long ms, int sequence) {
        byte[] bytes = data.array();
        if (bytes.length <= 8 || (form != Form.YACHT_DEVICES && form != Form.CANBOAT_FRAMES)) {
            return List.of(line(form, ms, bytes));
        }
        byte[] packet = ByteBuffer.allocate(bytes.length + 8)
                .put((byte) bytes.length)
                .put(bytes)
                .array();
        List<String> lines = new ArrayList<>();
        for (int index = 0; 7 * index <= bytes.length; index++) {
            ByteBuffer frame = ByteBuffer.allocate(8).put((byte) (sequence << 5 | index));
            lines.add(line(form, ms, frame.put(packet, 7 * index, 7).array()));
        }
        return lines;
    }

    private String line(Form form, long ms, byte[] bytes) {
        String hex = HexFormat.of().withUpperCase().formatHex(bytes);
        String clock = text("%02d:%02d:%02d.%03d", ms / 3_600_000 % 24, ms / 60_000 % 60, ms / 1000 % 60, ms % 1000);
        return switch (form) {
            case YACHT_DEVICES ->
                text(
                        "%s R %08X %s\r\n",
                        clock,
                        2 << 26 | pgn << 8 | source,
                        HexFormat.ofDelimiter(" ").formatHex(bytes));
            case CANBOAT, CANBOAT_FRAMES ->
                text(
                        "%s,2,%d,%d,255,%d,%s\n",
                        Instant.ofEpochSecond(Log.EPOCH).plusMillis(ms),
                        pgn,
                        source,
                        bytes.length,
                        HexFormat.ofDelimiter(",").formatHex(bytes));
            case ACTISENSE -> text("A%s %02XFF2 %05X %s\r\n", clock.replace(":", ""), source, pgn, hex);
            case IKONVERT ->
                text(
                        "!PDGY,%d,2,%d,255,%d.%d,%s\r\n",
                        pgn, source, ms / 1000, ms % 1000, Base64.getEncoder().encodeToString(bytes));
            case SEASMART -> Log.sentence("PCDIN,%06X,%08X,%02X,%s", pgn, ms, source, hex);
        };
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
