package whokeyed.hil.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.Truth;
import whokeyed.sim.line.PlainLog;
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
            PlainLog.write(scenario.multiplexed(), out);
        }
        if (!Files.isRegularFile(log, LinkOption.NOFOLLOW_LINKS)) {
            return; // Nothing belongs beside /dev/stdout or a pipe.
        }
        if (scenario.recorded() == null) {
            Files.writeString(truth(), csv(scenario.world()));
            err.println("Wrote the true callers to " + truth());
        }
        Files.writeString(configuration(), toml(scenario.flags()));
        err.println("Wrote the configuration for replay --config to " + configuration());
    }

    private static String csv(World world) {
        double zeroS = World.EPOCH.toEpochMilli() / 1e3;
        StringBuilder csv = new StringBuilder("start,end,target\n");
        for (Transmission keyed : world.transmissions()) {
            String target = keyed.caller().isTracked() ? Truth.answer(keyed) : "";
            csv.append(
                    String.format(Locale.ROOT, "%.3f,%.3f,%s\n", zeroS + keyed.startS(), zeroS + keyed.endS(), target));
        }
        return csv.toString();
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
