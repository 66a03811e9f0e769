package whokeyed.cli;

import java.util.List;
import picocli.CommandLine.Option;
import whokeyed.runtime.output.Style;

/** The choice of snapshots, which only the commands that run the whole pipeline have. */
final class StyleOption {
    @Option(
            names = "--snapshots",
            description = "Add targets, levels and sensor health twice a second, for 'whokeyed view'. Implies --json.")
    private boolean snapshots;

    Style of(StationOptions options) {
        if (snapshots || options.flagOrKey(List.of(), "snapshots").contains("true")) {
            return Style.JSON_WITH_SNAPSHOTS;
        }
        return options.json() ? Style.JSON : Style.TEXT;
    }
}
