package whokeyed.runtime.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import whokeyed.runtime.Log;
import whokeyed.runtime.N2k;
import whokeyed.runtime.Samples;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.replay.LogReplay;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.state.StateFile;

/**
 * What is fuzzed. Each has a seed, and dresses the fuzzer's bytes with whatever checksums it would never guess. Nothing
 * may be thrown, except that a recording or a state file may be refused as bad input, and every result must parse as JSON.
 */
enum Target {
    SHIP(String.join("\n", Samples.SHIP), Target::sentences),
    RADAR(String.join("\n", Samples.RADAR), Target::sentences),
    AIS(String.join("\n", Samples.AIS), Target::sentences),
    OWN(String.join("\n", Samples.OWN), Target::sentences),
    CUSTOM(Samples.CUSTOM, Target::sentences),
    FRAMES("\1\0\0\0\7\0\7\1~~\2\1\0\0\7\0\0\0~~\3\1\2\3\4", Target::frames),
    AGRELO(Samples.AGRELO, Target::amongTraffic),
    BASE_STATION(Samples.BASE_STATION, Target::amongTraffic),
    KRAKEN(
            Samples.kraken(1_700_000_000_000L, "252.0", "52.5, 5.75", "10").substring(0, 150) + "\n",
            Target::amongTraffic),
    PLOTTER(Samples.PLOTTER.repeat(3), UnaryOperator.identity()),
    LOG(
            "\\c:1586260800\\$" + String.join("\n$", Samples.SHIP) + "\n$" + String.join("\n$", Samples.RADAR) + "\n$"
                    + String.join("\n$", Samples.OWN) + "\n" + KRAKEN.seed + Samples.AGRELO,
            UnaryOperator.identity()),
    LOGGERS(
            String.join(
                    "\n",
                    "1717243200000,NMEA0183,usb,X,\"$RATTM,1,2,60,T,,,,,,N,,T<0D><0A>\"",
                    "[2024-06-01T14:00:01.5+02:00] $PWKYB,60,T,",
                    "1717243202100;N;%136/7",
                    "$PGHP,1,2024,6,1,12,0,3,0",
                    "UdPbC\0\\s:a\\$PWKYB,61,T,",
                    "$HEHDT,37.0,T*1B,station,1717243204\n"),
            UnaryOperator.identity()),
    OTHER_EQUIPMENT(
            String.join(
                    "\n",
                    "HCHDM,37,M",
                    "VWVHW,40,T,37,M",
                    "GNGNS,120000,5230.0,N,00545.0,E,AN",
                    "RATTD,02,01,1,@100000019H00,0",
                    "RATTD,02,02,1,00wwP1T00,0",
                    "PASHR,1,2"),
            Target::sentences),
    CHANNELS(
            String.join(
                    "\n",
                    Samples.SHIP.get(0),
                    "CDDSC,12,2110000020,12,06,00,0523100545,1200,,,S,E",
                    "CDDSE,1,1,A,2110000020,00,10008000",
                    "PWKYB,1,T,,156.8",
                    "PWKYB,9,T,,156600000"),
            Target::sentences),
    N2K_LINES(String.join("", N2k.inEveryForm()), UnaryOperator.identity()),
    N2K_MESSAGES(N2k.all().stream().map(N2k::packed).collect(Collectors.joining("~~")), Target::busMessages),
    RECORDING(recordingSeed(), Target::blocks),
    RECORDING_BYTES(blocks(recordingSeed()), UnaryOperator.identity()),
    STATE("\1~~" + "\0".repeat(40) + "\1", UnaryOperator.identity());

    /** Between the frames, blocks or slots in an input. */
    private static final String BREAK = "~~";

    /** In a slot of a state file, after their count. */
    private static final int WORDS_AT = 22;

    private static final JsonFactory JSON = new JsonFactory();
    private static final Sink PARSER = Target::parse;
    private static final Outputs OUTPUTS = new Outputs(
            PARSER,
            Style.JSON_WITH_SNAPSHOTS,
            (bytes, n) -> {},
            null,
            List.of(
                    new Outputs.Outlet(EventFormat.nmea("WK", 99), (bytes, n) -> {}),
                    new Outputs.Outlet(EventFormat.CSV, (bytes, n) -> {}),
                    new Outputs.Outlet(EventFormat.SIGNAL_K, PARSER)));
    private static final Settings SETTINGS = Samples.describingCustom(
            Map.of(Setting.CHANNELS, 4.0, Setting.MAX_TARGETS, 4.0, Setting.LAG, 3.0, Setting.SHORTEST_CALL, 0.0));

    final String seed;
    private final UnaryOperator<String> dress;

    Target(String seed, UnaryOperator<String> dress) {
        this.seed = seed;
        this.dress = dress;
    }

    void run(byte[] input) throws IOException {
        String text = dress.apply(new String(input, ISO_8859_1));
        switch (this) {
            case N2K_LINES, LOG, LOGGERS -> replay(text.getBytes(ISO_8859_1));
            case RECORDING, RECORDING_BYTES -> play(("\u0089WKR\r\n\u001A\n" + text).getBytes(ISO_8859_1));
            case STATE -> resume(text.split(BREAK, -1));
            default -> feed(new Pipeline(SETTINGS, List.of("port"), OUTPUTS), text);
        }
    }

    private static void feed(Pipeline pipeline, String text) {
        long step = 0;
        for (String line : text.split("(?<=\n)")) {
            step += line.length() * 7L;
            pipeline.step(step);
            pipeline.input(0, line.getBytes(ISO_8859_1), 0, line.length());
        }
        pipeline.finish();
    }

    private static void replay(byte[] log) throws IOException {
        LogReplay replay = new LogReplay(SETTINGS, OUTPUTS);
        replay.play(new ByteArrayInputStream(log));
        replay.finish();
    }

    private static void play(byte[] recording) throws IOException {
        Playback playback = new Playback(UnaryOperator.identity(), OUTPUTS);
        try {
            playback.play(new ByteArrayInputStream(recording), "file");
            playback.finish();
        } catch (BadInputException refusal) {
            if (!refusal.getMessage().contains("file") && !refusal.getMessage().contains("--")) {
                throw new AssertionError("the refusal names neither the file nor a setting", refusal);
            }
        }
    }

    /** Flips a good file's bits, then takes a call. The newer slot's checksum is mended. A third piece cuts the file. */
    private static void resume(String[] flips) throws IOException {
        Path folder = Files.createTempDirectory("fuzz");
        Path path = folder.resolve("file");
        Pipeline pipeline = new Pipeline(SETTINGS, List.of("port"), OUTPUTS);
        try {
            Pipeline teacher = new Pipeline(SETTINGS, List.of("port"), OUTPUTS);
            feed(teacher, amongTraffic(""));
            long[] words = new long[teacher.learned().words()];
            teacher.learned().save(words);
            try (StateFile good = new StateFile(path, pipeline.learned(), OUTPUTS.messages())) {
                good.saveBothCopies(words);
            }
            byte[] bytes = Files.readAllBytes(path);
            int slot = bytes.length / 2;
            for (int i = 0; i < Math.min(2, flips.length); i++) {
                for (int at = 0; at < Math.min(slot, flips[i].length()); at++) {
                    bytes[i * slot + at] ^= (byte) flips[i].charAt(at);
                }
            }
            CRC32 crc = new CRC32();
            ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            int length = Math.min(slot - 4, WORDS_AT + Long.BYTES * fields.getChar(slot + WORDS_AT - 2));
            crc.update(bytes, slot, length);
            fields.putInt(slot + length, (int) crc.getValue());
            Files.write(path, flips.length > 2 ? Arrays.copyOf(bytes, 8 * flips[2].length()) : bytes);
            new StateFile(path, pipeline.learned(), OUTPUTS.messages()).close();
            feed(pipeline, amongTraffic(""));
        } catch (BadInputException refusal) {
            if (!refusal.getMessage().contains("version")) {
                throw refusal;
            }
        } finally {
            Files.deleteIfExists(path);
            Files.deleteIfExists(folder.resolve("file.damaged"));
            Files.delete(folder);
        }
    }

    /** A position, a target and a call around the input, so that what it says is put to use. */
    private static String amongTraffic(String text) {
        return checked(Samples.SHIP.get(0) + "\nHEHDT,88,T\n" + Samples.RADAR.get(0))
                + text
                + checked("PWKYB,263,T,\nPWKYB,20,R,");
    }

    private static String sentences(String bodies) {
        return amongTraffic(checked(bodies));
    }

    private static String checked(String bodies) {
        return bodies.lines().map(body -> "$" + Log.checked(body) + "\n").collect(Collectors.joining());
    }

    private static String frames(String text) {
        return amongTraffic(Arrays.stream(text.split(BREAK))
                .filter(part -> !part.isEmpty())
                .map(part -> Samples.frame(part.charAt(0), part.substring(1).getBytes(ISO_8859_1)))
                .collect(Collectors.joining()));
    }

    private static String busMessages(String text) {
        return amongTraffic(Arrays.stream(text.split(BREAK))
                .filter(part -> !part.isEmpty())
                .map(part -> N2k.unpack(part).in(N2k.Form.SEASMART, 0))
                .collect(Collectors.joining()));
    }

    private static String blocks(String text) {
        StringBuilder file = new StringBuilder();
        for (String payload : text.split(BREAK)) {
            ByteBuffer block = ByteBuffer.allocate(payload.length() + 12).order(ByteOrder.LITTLE_ENDIAN);
            block.putInt(0x4B4C42F7).putInt(payload.length()).put(payload.getBytes(ISO_8859_1));
            CRC32 crc = new CRC32();
            crc.update(block.array(), 4, 4 + payload.length());
            file.append(new String(block.putInt((int) crc.getValue()).array(), ISO_8859_1));
        }
        return file.toString();
    }

    private static String recordingSeed() {
        String header = "Hformat=2\nprogram=0\nrun=1\nport=a\nport=b\nchannels=2\nmax_targets=4\nstep_us=1000\nlag=2\n"
                + "low=20\nhigh=500\nsigma=9\nlevel_rate=1000\nhum=50\n1.sigma=5\ndf_sigma=3\nbatch=1\nheading=9\n";
        String lines = "$" + Samples.RADAR.get(0) + "\n$" + String.join("\n$", Samples.OWN) + "\n";
        String input = "\1\5\0" + (char) lines.length() + "\0" + lines;
        return header + BREAK + "S\1\2df\1\0" + "\0".repeat(8) + BREAK + "D" + "\0".repeat(24) + input + "\2\1\1"
                + "\3\1" + "\1".repeat(7) + "\0" + input + "\4\1";
    }

    private static void parse(byte[] bytes, int length) {
        try (JsonParser parser = JSON.createParser(bytes, 0, length)) {
            parser.nextToken();
            if (parser.skipChildren().nextToken() != null) {
                throw new IOException("more than one value on a line");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(new String(bytes, 0, length, ISO_8859_1), e);
        }
    }
}
