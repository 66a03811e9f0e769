package whokeyed.hil.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import whokeyed.hil.scenario.MultiplexedLog;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.SimulatedChannel;
import whokeyed.hil.verdict.Truth;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/** A scenario's plain log, and beside it who really called and the configuration to replay it with. */
record LogFiles(Path log) {
    Path truth() {
        return beside(".calls.csv");
    }

    /** Not plain .toml, which is what the scenario is likely to be called. */
    Path configuration() {
        return beside(".config.toml");
    }

    private Path beside(String ending) {
        return log.resolveSibling(String.valueOf(log.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ending);
    }

    boolean wouldOverwrite(Path file) throws IOException {
        for (Path written : List.of(log, truth(), configuration())) {
            if (Files.isRegularFile(file) && Files.exists(written) && Files.isSameFile(file, written)) {
                return true;
            }
        }
        return false;
    }

    void write(Scenario scenario, PrintWriter err) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(log))) {
            MultiplexedLog.write(scenario, out);
        }
        if (!Files.isRegularFile(log, LinkOption.NOFOLLOW_LINKS)) {
            return; // Nothing belongs beside /dev/stdout or a pipe.
        }
        if (scenario.recorded() == null) {
            Files.writeString(truth(), csv(scenario.channels()));
            err.println("Wrote the true callers to " + truth());
        }
        Files.writeString(
                configuration(), toml(scenario.flags()) + scenario.model().tablesToml(Map.of()));
        err.println("Wrote the configuration for replay --config to " + configuration());
    }

    private static String csv(List<SimulatedChannel> channels) {
        double zeroS = World.EPOCH.toEpochMilli() / 1e3;
        boolean tuned = channels.get(0).frequencyHz() != 0;
        List<String> rows = new ArrayList<>();
        for (SimulatedChannel channel : channels) {
            for (Transmission keyed : channel.world().transmissions()) {
                String target = keyed.caller().isTracked() ? Truth.answer(keyed) : "";
                rows.add(String.format(
                        Locale.ROOT,
                        "%.3f,%.3f,%s%s\n",
                        zeroS + keyed.startS(),
                        zeroS + keyed.endS(),
                        target,
                        tuned ? "," + channel.frequencyHz() : ""));
            }
        }
        rows.sort(Comparator.naturalOrder()); // By their starts, which all have as many digits.
        return "start,end,target" + (tuned ? ",frequency_hz\n" : "\n") + String.join("", rows);
    }

    private static String toml(List<String> flags) {
        StringBuilder toml = new StringBuilder("version = 1\n");
        for (int i = 0; i < flags.size(); i += 2) {
            String value = flags.get(i + 1);
            boolean number = value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?");
            toml.append(flags.get(i).substring(2).replace('-', '_'))
                    .append(" = ")
                    .append(number ? value : '"' + value.replaceAll("[\"\\\\]", "\\\\$0") + '"')
                    .append('\n');
        }
        return toml.toString();
    }
}
