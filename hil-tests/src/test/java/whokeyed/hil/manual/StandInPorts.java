package whokeyed.hil.manual;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import whokeyed.sim.line.TtyEnd;

/** A pty for each serial port that a command names, with the sensors of the example log shared among them. */
final class StandInPorts implements AutoCloseable {
    private static final Pattern DEVICE = Pattern.compile("/dev/(tty|serial/)[^\\s@]+");

    /** The log's first 10 s, which hold a whole call, go by in under 2 s. */
    private static final int LINES = 260;

    private static final long LINE_MS = 6;

    private final Map<String, TtyEnd> ptys = new LinkedHashMap<>();
    private final String command;

    StandInPorts(String command) throws IOException {
        for (String device : DEVICE.matcher(command)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList()) {
            ptys.put(device, TtyEnd.pty());
        }
        this.command = DEVICE.matcher(command)
                .replaceAll(device -> ptys.get(device.group()).path());
    }

    /** The command, with the ptys in place of the ports. */
    String command() {
        return command;
    }

    boolean any() {
        return !ptys.isEmpty();
    }

    boolean allOpen() {
        return ptys.values().stream().allMatch(TtyEnd::isHeard);
    }

    void play() throws IOException, InterruptedException {
        List<TtyEnd> ports = List.copyOf(ptys.values());
        List<String> sensors = new ArrayList<>();
        for (String line :
                Files.readAllLines(Page.ROOT.resolve("examples/harbour.log")).subList(0, LINES)) {
            String sentence = line.substring(line.indexOf('$'));
            String address = sentence.substring(0, sentence.indexOf(','));
            if (!sensors.contains(address)) {
                sensors.add(address);
            }
            ports.get(sensors.indexOf(address) % ports.size()).send((sentence + "\r\n").getBytes(US_ASCII));
            Thread.sleep(LINE_MS);
        }
    }

    @Override
    public void close() {
        ptys.values().forEach(TtyEnd::close);
    }
}
