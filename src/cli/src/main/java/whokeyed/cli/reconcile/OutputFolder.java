package whokeyed.cli.reconcile;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import whokeyed.analysis.reconcile.SensorSamples;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;

/** Where the corrected record goes, as a CSV file for each quantity. */
record OutputFolder(Path folder, List<String> inputs) {
    OutputFolder {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("--out " + folder + ": a file is in the way; name a folder");
        }
    }

    void save(List<ReconciledLink> outcomes, MotionRecord record) {
        Map<Quantity, SensorSamples> tracks = new EnumMap<>(Quantity.class);
        for (ReconciledLink outcome : outcomes) {
            tracks.put(outcome.driver(), outcome.agreement().driver());
            for (int i = 0; i < outcome.observed().size(); i++) {
                tracks.put(
                        outcome.observed().get(i),
                        outcome.agreement().observers().get(i).corrected());
            }
        }
        try {
            for (Quantity quantity : tracks.keySet()) {
                refuseIfInput(fileOf(quantity));
            }
            Files.createDirectories(folder);
            for (Map.Entry<Quantity, SensorSamples> entry : tracks.entrySet()) {
                write(entry.getKey(), entry.getValue(), record.track(entry.getKey()));
            }
        } catch (IOException e) {
            throw Terminal.failure(folder.toString(), e);
        }
    }

    private Path fileOf(Quantity quantity) {
        return folder.resolve(quantity.label() + ".csv");
    }

    private void refuseIfInput(Path target) throws IOException {
        for (String file : inputs) {
            if (Files.exists(target) && Files.exists(Path.of(file)) && Files.isSameFile(target, Path.of(file))) {
                throw new BadInputException("--out would overwrite " + file + "; choose another folder");
            }
        }
    }

    private void write(Quantity quantity, SensorSamples track, SensorSamples original) throws IOException {
        double scale = quantity.scale(quantity.unit);
        try (Writer out = Files.newBufferedWriter(fileOf(quantity))) {
            out.write("time_s," + quantity.header() + "\n");
            for (int i = 0; i < track.size(); i++) {
                out.write(BigDecimal.valueOf(original.time(i)).toPlainString());
                for (double value : track.row(i)) {
                    out.write(","
                            + BigDecimal.valueOf(Math.round(value / scale * 1e7), 7)
                                    .toPlainString());
                }
                out.write('\n');
            }
        }
    }
}
