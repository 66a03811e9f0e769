package whokeyed.hil.board;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import whokeyed.hil.scenario.BenchFile;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.telemetry.TelemetryDecoder;
import whokeyed.sim.line.Line;

/**
 * The bench's ports that lead to a board.
 *
 * @param sensors one for each line of the scenario
 * @param back the one that brings telemetry
 */
record Cabling(List<Cable> sensors, Cable back) {
    /** Refuses a bench that lacks a port, or names one twice. */
    static Cabling of(List<Line> lines, BenchFile bench) {
        List<Cable> sensors = lines.stream()
                .map(line -> cable(bench, line.name(), line.baud()))
                .toList();
        Cable back = cable(bench, BenchFile.TELEMETRY, TelemetryDecoder.BAUD);
        Set<Path> devices = new HashSet<>(Set.of(back.device()));
        for (Cable cable : sensors) {
            if (!devices.add(cable.device())) {
                throw new ScenarioException(cable.path() + " is named twice; give each line a port of its own");
            }
        }
        return new Cabling(sensors, back);
    }

    private static Cable cable(BenchFile bench, String name, int baud) {
        String text = bench.ports().get(name);
        if (text == null) {
            throw new ScenarioException("--target board needs a port for " + name + "; give --port " + name
                    + "=PATH, or ports." + name + " in a --bench file");
        }
        return Cable.parse(name, text, baud);
    }

    /** The same lines, each at its cable's rate. */
    List<Line> atItsRates(List<Line> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new Line(
                        lines.get(i).name(), sensors.get(i).baud(), lines.get(i).messages()))
                .toList();
    }

    boolean isAllPtys() {
        return back.isPty() && sensors.stream().allMatch(Cable::isPty);
    }
}
