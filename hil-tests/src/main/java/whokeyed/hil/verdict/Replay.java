package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/** Holds the replay of a run's recording to its live output, as far as its faults have left the two whole. */
final class Replay {
    static final String IDENTICAL = "replay_differs";
    static final String IDENTICAL_ON_HOST = "host_replay_differs";

    private static final Pattern TIME = Pattern.compile("\"(?:time|end)\":(\\d+\\.?\\d*)");

    private Replay() {}

    static List<Check> checks(Scenario scenario, PrintedOutput printed) {
        List<Check> checks = new ArrayList<>(targetChecks(scenario, printed));
        if (printed.onHost() != null) {
            checks.addAll(hostChecks(printed, printed.onHost()));
        }
        return checks;
    }

    private static List<Check> targetChecks(Scenario scenario, PrintedOutput printed) {
        if (printed.equals(PrintedOutput.NONE)) {
            return List.of();
        }
        Check exit = Check.atMost("replay_exit", printed.replayExit(), 0, "", "the recording could not be replayed");
        if (!scenario.faultsOf(ScenarioFault.Kind.FULL_DISK).isEmpty()) {
            return List.of(exit, resumed(printed));
        }
        if (!scenario.faultsOf(ScenarioFault.Kind.STALLED_READER).isEmpty()) {
            return List.of(exit, whole(printed));
        }
        return List.of(
                exit,
                Check.atMost(
                        IDENTICAL,
                        differing(printed.output(), printed.replayed()),
                        0,
                        "B",
                        "the replay's output parts from the live run's, this far from the end"));
    }

    /** Two replays of one recording must agree, whatever the faults did to it. */
    private static List<Check> hostChecks(PrintedOutput target, PrintedOutput host) {
        return List.of(
                Check.atMost("host_replay_exit", host.replayExit(), 0, "", "the host could not replay the recording"),
                Check.atMost(
                        IDENTICAL_ON_HOST,
                        differing(target.replayed(), host.replayed()),
                        0,
                        "B",
                        "the host's replay parts from the target's, this far from the end"));
    }

    private static int differing(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return at < 0 ? 0 : Math.max(one.length(), other.length()) - at;
    }

    /** Whole lines may be dropped, but not the last, which came after the reader was back. */
    private static Check whole(PrintedOutput printed) {
        Iterator<String> all = printed.replayed().lines().iterator();
        int strays = 0;
        for (String line : printed.output().lines().toList()) {
            boolean found = false;
            while (!found && all.hasNext()) {
                found = all.next().equals(line);
            }
            strays += found ? 0 : 1;
        }
        return Check.atMost(
                "output_spoilt",
                strays + (all.hasNext() ? 1 : 0),
                0,
                "",
                "standard output has broken lines, or never resumed");
    }

    /** A gap changes what follows it, but the last event's time shows that recording went on. */
    private static Check resumed(PrintedOutput printed) {
        return Check.atMost(
                "recording_short",
                Math.abs(lastTimeS(printed.output()) - lastTimeS(printed.replayed())),
                0.1,
                "s",
                "the recording did not resume when there was room again");
    }

    private static double lastTimeS(String output) {
        return TIME.matcher(output)
                .results()
                .mapToDouble(time -> Double.parseDouble(time.group(1)))
                .max()
                .orElse(Double.NaN);
    }
}
