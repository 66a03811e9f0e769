package whokeyed.cli.locate;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whokeyed.analysis.locate.PooledSigma;
import whokeyed.cli.StreamSink;
import whokeyed.cli.Terminal;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventStream;
import whokeyed.cli.plot.PlotFile;
import whokeyed.runtime.settings.BadInputException;

/** {@code whokeyed locate}. */
@Command(
        description = "Finds where a caller is, from bearings taken by a moving observer or by several fixed ones.",
        footer =
                "%nExamples:%n  whokeyed locate examples/bearings.csv --motion stationary%n  whokeyed run --port /dev/ttyUSB0 --json | whokeyed locate -")
public final class LocateCommand implements Runnable {
    private static final int PEEK_BYTES = 64;

    private final Terminal terminal;

    /** The latest of each search in a stream. */
    private final Map<UntrackedSearch, LocateResult> fixes = new LinkedHashMap<>();

    @Parameters(
            paramLabel = "FILE",
            description =
                    "A table of time_s, east_m, north_m (or lat, lon), bearing_deg and perhaps id; or the JSON events of run. - is standard input.")
    private String file;

    @Mixin
    private Assumptions assumptions;

    @Option(names = "--id", paramLabel = "ID", description = "Solve only the rows with this id.")
    private @Nullable String onlyId;

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            split = ",",
            description =
                    "The columns that make the id, or none. The default is id, or those named like animal, tag or frequency.")
    private List<String> by = new ArrayList<>();

    @Option(names = "--every-call", description = "From events, use the calls that matched a target too.")
    private boolean everyCall;

    @Option(
            names = "--any-frequency",
            description = "From events, take the calls on all frequencies to be one caller's.")
    private boolean anyFrequency;

    @Option(names = "--json", description = "Print one JSON object a line.")
    private boolean json;

    @Option(names = "--geojson", paramLabel = "FILE", description = "Save the fixes and their 95%% regions for a map.")
    private @Nullable String geoJson;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the bearings and the 95%% region, as .png or .svg.")
    private @Nullable String plotName;

    public LocateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        assumptions.check();
        PlotFile plot = plotName == null ? null : new PlotFile(plotName);
        try (InputStream in = new BufferedInputStream(terminal.open(file))) {
            // The bytes that were looked at stay in this buffer, and a pipe cannot be opened twice.
            Terminal buffered = new Terminal(in, terminal.out(), terminal.err());
            if (holdsEvents(in)) {
                follow(new EventStream(buffered.openText("-")), plot);
            } else {
                solveTable(
                        file.equals("-") || !Files.isRegularFile(Path.of(file))
                                ? BearingTable.read(buffered, "-", by)
                                : BearingTable.read(terminal, file, by),
                        plot);
            }
        } catch (IOException e) {
            throw Terminal.failure(file, e);
        }
    }

    /** Looks past any byte-order mark and white space for a brace. */
    private static boolean holdsEvents(InputStream in) throws IOException {
        in.mark(PEEK_BYTES);
        int first = 0;
        for (int i = 0; i < PEEK_BYTES && first >= 0 && (first <= ' ' || first > '~'); i++) {
            first = in.read();
        }
        in.reset();
        return first == '{';
    }

    private void follow(EventStream events, @Nullable PlotFile plot) throws IOException {
        if (assumptions.poolsSigma() || !by.isEmpty()) {
            throw new BadInputException("--by and --pool-sigma go with a table, and these are events");
        }
        Searches searches = new Searches(everyCall, anyFrequency, search -> report(search, plot));
        long unusable = 0;
        for (Event event = events.next(); event != null; event = events.next()) {
            long unplaced = searches.unplaced();
            if (event instanceof Event.Call call) {
                searches.take(call);
                fixes.keySet().retainAll(searches.list());
            } else if (event instanceof Event.Unusable line && unusable++ == 0) {
                terminal.note(line.complaint());
            }
            if (unplaced == 0 && searches.unplaced() > 0) {
                terminal.note("a call came without own position, and cannot be used; connect a GPS to run");
            }
        }
        searches.end();
        if (unusable > 1) {
            terminal.note(unusable + " lines were not events, and were left out");
        }
        if (searches.list().isEmpty() && searches.unplaced() == 0) {
            terminal.note("no call in the stream was left without a target; --every-call uses the named ones too");
        }
    }

    private void report(UntrackedSearch search, @Nullable PlotFile plot) {
        LocateResult result = assumptions.solveSearch(search.caller());
        print(result);
        fixes.put(search, result);
        save(List.copyOf(fixes.values()), plot);
    }

    private void solveTable(BearingTable table, @Nullable PlotFile plot) {
        List<Case> cases = table.cases().stream()
                .filter(of -> onlyId == null || onlyId.equals(of.id))
                .toList();
        if (cases.isEmpty()) {
            throw new BadInputException("--id " + onlyId + ": " + file + " has no such id");
        }
        if (assumptions.needsTimes() && !table.isTimed()) {
            throw new BadInputException(
                    file + " has no time_s column, which a moving caller needs; add one, or use --motion stationary");
        }
        PooledSigma pooled = assumptions.poolsSigma() ? pool(table) : null;
        List<LocateResult> results = new ArrayList<>();
        for (Case of : cases) {
            LocateResult result = assumptions.solveTable(of, table.isTimed(), pooled);
            print(result);
            results.add(result);
        }
        save(results, plot);
    }

    private @Nullable PooledSigma pool(BearingTable table) {
        PooledSigma pooled = assumptions.pool(table.cases(), table.isTimed()).orElse(null);
        terminal.note(
                pooled == null
                        ? "warning: --pool-sigma needs two ids that each give a fix alone, so nothing is pooled"
                        : String.format(
                                Locale.ROOT,
                                "the pooled sigma is %.2f°, and is worth %.0f spare bearings to each id",
                                pooled.sigmaDeg(),
                                pooled.freedom()));
        return pooled;
    }

    private void print(LocateResult result) {
        new StreamSink(terminal.out()).print(json ? result.json() + "\n" : result.text());
    }

    private void save(List<LocateResult> results, @Nullable PlotFile plot) {
        if (plot != null) {
            plot.save(FixPlot.draw(results));
        }
        if (geoJson != null) {
            try {
                Files.writeString(Path.of(geoJson), GeoJson.render(results));
            } catch (IOException e) {
                throw Terminal.failure(geoJson, e);
            }
        }
    }
}
