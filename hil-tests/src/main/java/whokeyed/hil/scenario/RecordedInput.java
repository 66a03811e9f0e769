package whokeyed.hil.scenario;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.recording.Header;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.World;

/** Makes a scenario of one part of a user's recording. Time zero is its first byte. */
final class RecordedInput implements Feed {
    private static final long BILLION = 1_000_000_000;

    /** A run is held in memory. */
    private static final int MOST_BYTES = 16 << 20;

    private final double mostS;
    private final List<RecordedPort> ports = new ArrayList<>();
    private Settings settings = new Settings(Map.of());
    private long step;
    private long firstStep = -1;
    private double lastS;
    private long bytesTaken;

    private RecordedInput(double mostS) {
        this.mostS = mostS;
    }

    /** Reads the other keys of a scenario that has {@code recording}. */
    static Scenario read(String name, String description, Section root) {
        RecordedInput input = new RecordedInput(root.number("duration_s", 3600, 1, 3600));
        int baud = root.whole("baud", 921_600, 300, 4_000_000);
        Limits limits = Limits.read(root.section("limits"));
        Path file = root.path("recording");
        root.refuseUnknownKeys();
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw root.refuse("recording", "names " + file + ", which is not a file that can be read");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            if (!Playback.recognises(in)) {
                throw root.refuse("recording", "names " + file + ", which whokeyed run --record did not make");
            }
            Playback.into(input::begin, (bytes, length) -> System.err.write(bytes, 0, length))
                    .play(in, file.toString());
        } catch (IOException | BadInputException e) {
            throw root.refuse("recording", "cannot be used: " + e.getMessage());
        }
        return input.scenario(name, description, baud, limits);
    }

    private Feed begin(Header header) {
        settings = header.settings();
        if (!settings.byChannel().isEmpty()) {
            throw new BadInputException("it has settings for single channels, which flags cannot give");
        }
        header.ports().forEach(port -> ports.add(new RecordedPort(settings)));
        return this;
    }

    @Override
    public void step(long number) {
        step = number;
    }

    @Override
    public void input(int port, byte[] bytes, int from, int to) {
        firstStep = firstStep < 0 ? step : firstStep;
        double timeS = (step - firstStep) * settings.get(Setting.STEP_US) / 1e6;
        if (timeS <= mostS) {
            bytesTaken += to - from;
            if (bytesTaken > MOST_BYTES) {
                throw new BadInputException("it has over 16 MB of input; set duration_s below " + (int) timeS);
            }
            ports.get(port).take(timeS, bytes, from, to);
            lastS = timeS;
        }
    }

    @Override
    public void label(long epochUs) {}

    @Override
    public void interrupt(int port) {}

    @Override
    public void finish() {}

    private Scenario scenario(String name, String description, int baud, Limits limits) {
        long[] samples = ports.stream().flatMapToLong(RecordedPort::samples).toArray();
        long unit = BILLION;
        for (long sample : samples) {
            while (sample % unit != 0) {
                unit /= 10;
            }
        }
        boolean exact = true;
        for (long sample : samples) {
            exact &= sample / unit == (int) (sample / unit);
        }
        Map<Message, Integer> receipts = new HashMap<>();
        List<Line> lines = new ArrayList<>();
        for (RecordedPort port : ports) {
            lines.add(new Line("port" + lines.size(), baud, port.messages(unit, receipts)));
        }
        if (receipts.isEmpty()) {
            throw new IllegalArgumentException("its recording holds no whole message, which leaves nothing to judge");
        }
        ProcessorSettings model = new ProcessorSettings(
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Antenna.AT_RADAR,
                Double.NaN,
                settings.get(Setting.LEVEL_RATE),
                exact ? levels((double) BILLION / unit) : null,
                0,
                ProcessorSettings.USUAL_STEP_US,
                List.of());
        long refusals = ports.stream().mapToLong(RecordedPort::refusals).sum();
        World nobody = new World(lastS, ShipMotion.fromOrigin(0, 0, 0), List.of(), List.of());
        Recorded recorded = new Recorded(flags(), receipts, refusals, samples.length > 0);
        return new Scenario(
                name, description, 0, nobody, lines, model, null, null, false, false, List.of(), limits, recorded);
    }

    /** The level model for the reference, or null if the recording's is beyond it. */
    private ProcessorSettings.@Nullable Levels levels(double scale) {
        if (!settings.has(Setting.LOW)
                || Stream.of(Setting.HUM, Setting.SIGMA_HIGH).anyMatch(settings::has)) {
            return null;
        }
        return new ProcessorSettings.Levels(
                settings.get(Setting.LOW) * scale,
                settings.get(Setting.HIGH) * scale,
                settings.get(Setting.SIGMA) * scale,
                settings.get(Setting.RISE_RATE),
                settings.get(Setting.FALL_RATE));
    }

    private List<String> flags() {
        List<String> flags = new ArrayList<>();
        for (Setting<?> setting : Setting.values()) {
            if (settings.has(setting)) {
                flags.add(setting.flag());
                flags.add(settings.shown(setting).orElseThrow());
            }
        }
        return flags;
    }
}
