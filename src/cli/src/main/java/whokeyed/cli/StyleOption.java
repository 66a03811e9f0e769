package whokeyed.cli;

import picocli.CommandLine.Option;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.BadInputException;

/** The styles of result that only the commands that run the whole pipeline have. */
final class StyleOption {
    @Option(
            names = "--snapshots",
            description = "Add targets, levels and sensor health twice a second, for 'whokeyed view'. Implies --json.")
    private boolean snapshots;

    @Option(names = "--brief", description = "Print one line for each call, and nothing while it lasts. For a journal.")
    private boolean brief;

    /** A service's results go to the journal, which is no place for snapshots. */
    Style of(StationOptions options, FlagsAndKeys given) {
        if (brief && (snapshots || options.jsonFlag())) {
            throw new BadInputException("--brief is text, so it cannot go with --json or --snapshots");
        } else if (brief) {
            return Style.BRIEF;
        } else if (given.isOn(snapshots, "snapshots")) {
            return given.serviceFolder() == null ? Style.JSON_WITH_SNAPSHOTS : Style.JSON;
        }
        return options.json() ? Style.JSON : given.isOn(false, "brief") ? Style.BRIEF : Style.TEXT;
    }
}
