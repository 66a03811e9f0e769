package whokeyed.hil.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.wire.FrameEncoder;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.World;

/**
 * One run: the world, what its sensors say, what the processor is told, and what it must meet.
 *
 * @param lines the lines of the sensors that are fitted, the level sensor's first
 * @param trueModel null unless a simulated finder is fitted
 * @param learning null unless the processor must learn the level model
 * @param judgedByObserver whether a wrong name is excused when an ideal observer finds it plausible
 * @param sentByFirmware whether levels and bearings come from the C sender on an emulated microcontroller
 * @param recorded null unless the input is a recording; the world is then empty
 */
public record Scenario(
        String name,
        String description,
        long seed,
        World world,
        List<Line> lines,
        ProcessorSettings model,
        @Nullable TrueModel trueModel,
        @Nullable Learning learning,
        boolean judgedByObserver,
        boolean sentByFirmware,
        List<ScenarioFault> faults,
        Limits limits,
        @Nullable Recorded recorded) {
    private static final double MOST_ECHOES_HZ = 50;
    private static final double MOST_ECHOES = 3600 * MOST_ECHOES_HZ;

    /** An echo is 130 bits, so this leaves nine tenths of a line to its sensor. */
    private static final double BAUD_PER_ECHO_HZ = 1300;

    /** Its faults of these kinds. */
    public List<ScenarioFault> faultsOf(ScenarioFault.Kind... kinds) {
        return faults.stream()
                .filter(fault -> List.of(kinds).contains(fault.kind()))
                .toList();
    }

    /** Its faults in which a sensor itself fails. */
    public List<ScenarioFault> sensorFailures() {
        return faults.stream().filter(fault -> fault.kind().isSensorFailure()).toList();
    }

    /** Its radio channels. One that names none has one, with no frequency. */
    public List<SimulatedChannel> channels() {
        return trueModel == null ? List.of(new SimulatedChannel(0, world)) : trueModel.channels();
    }

    /** Null unless it is a bearing that a simulated finder sent. */
    public @Nullable HeardBearing truthOf(SensorReading reading) {
        return trueModel == null ? null : trueModel.network().truthOf(reading);
    }

    /** When the processor is stopped in mid-run, or infinity. */
    public double stopS() {
        return faultsOf(ScenarioFault.Kind.SIGTERM).stream()
                .mapToDouble(ScenarioFault::atS)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The settings that the processor needs, as arguments of {@code whokeyed run}. */
    public List<String> flags() {
        return recorded == null ? model.flags() : recorded.flags();
    }

    /**
     * The flags, and with them any tables, which are written to this file.
     *
     * @param ports by the names of their lines; empty for a log
     */
    public List<String> arguments(Path configuration, Map<String, String> ports) throws IOException {
        List<String> arguments = new ArrayList<>(flags());
        if (!model.tables().isEmpty()) {
            Files.writeString(configuration, "version = 1\n" + model.tablesToml(ports));
            arguments.addAll(List.of("--config", configuration.toString()));
        }
        return arguments;
    }

    /** The same scenario, on these lines. */
    public Scenario withLines(List<Line> others) {
        return new Scenario(
                name,
                description,
                seed,
                world,
                others,
                model,
                trueModel,
                learning,
                judgedByObserver,
                sentByFirmware,
                faults,
                limits,
                recorded);
    }

    /** The same scenario, with these faults. */
    public Scenario withFaults(List<ScenarioFault> others) {
        return new Scenario(
                name,
                description,
                seed,
                world,
                lines,
                model,
                trueModel,
                learning,
                judgedByObserver,
                sentByFirmware,
                others,
                limits,
                recorded);
    }

    /** The time that the samples of one level message span, at most. */
    public double longestLevelMessageS() {
        return lines.stream()
                .flatMap(line -> line.messages().stream())
                .mapToDouble(message -> message.reading() instanceof SensorReading.Levels levels
                        ? levels.samples().length / model.levelRateHz()
                        : 0)
                .max()
                .orElse(0);
    }

    /** The CRC that the receipt for one of its messages must hold. */
    public int crcOf(Message message) {
        if (recorded != null) {
            return recorded.receipts().getOrDefault(message, -1);
        }
        return crc(
                MultiplexedLog.isTaggedBearing(message) ? NmeaFraming.withoutTag(message.bytes()) : message.untagged());
    }

    /** A line of text ends in CR LF. A frame ends in LF alone, and a CR before that is data. */
    private static int crc(byte[] message) {
        return FrameEncoder.crc16(
                message, message.length - (message[0] == '$' || message[0] == '!' || message[0] == 'M' ? 2 : 1));
    }

    public boolean hasLevels() {
        return recorded == null ? has("level") : recorded.hasLevels();
    }

    /** Without bearings no caller can be named, so calls are not judged. */
    public boolean hasBearings() {
        return trueModel != null;
    }

    /** The bearings that are on its lines undamaged. Each finder's are in order of time. */
    public List<HeardBearing> bearings() {
        return lines.stream()
                .flatMap(line -> line.messages().stream())
                .map(message -> truthOf(message.reading()))
                .filter(Objects::nonNull)
                .toList();
    }

    private boolean has(String sensor) {
        return lines.stream().anyMatch(line -> line.name().equals(sensor));
    }

    /** The sensors' messages. Unless the first line has its own echoes, it gets some at random moments, for the floor. */
    public List<Delivery> scheduleWithEchoes() {
        if (recorded != null) {
            return Line.schedule(lines); // A recording is sent as it is.
        }
        Line first = lines.get(0);
        boolean hasEchoes =
                first.messages().stream().anyMatch(message -> message.reading() instanceof SensorReading.Echo);
        double rateHz = hasEchoes ? 0 : Math.min(MOST_ECHOES_HZ, first.baud() / BAUD_PER_ECHO_HZ);
        rateHz = Math.min(rateHz, MOST_ECHOES / world.durationS());
        List<Message> messages = new ArrayList<>(first.messages());
        Random random = new Random(seed);
        for (int token = 0; token < world.durationS() * rateHz; token++) {
            messages.add(new Message(
                    random.nextDouble() * world.durationS(), FrameEncoder.echo(token), new SensorReading.Echo(token)));
        }
        List<Line> probed = new ArrayList<>(lines);
        probed.set(0, new Line(first.name(), first.baud(), messages));
        double stopS = stopS();
        return Line.schedule(probed).stream()
                .filter(delivery -> delivery.dueS() < stopS)
                .toList();
    }

    /** This scenario for a processor under an emulator. */
    public Scenario emulated() {
        if (!faultsOf(ScenarioFault.Kind.CLOCK_JUMP).isEmpty()) {
            throw new ScenarioException(name + ": a clock_jump cannot be caused under emulation; use --target host");
        }
        return new Scenario(
                name,
                description,
                seed,
                world,
                lines,
                model,
                trueModel,
                learning,
                judgedByObserver,
                sentByFirmware,
                faults,
                limits.emulated(),
                recorded);
    }
}
