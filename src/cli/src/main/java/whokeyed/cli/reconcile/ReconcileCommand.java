package whokeyed.cli.reconcile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whokeyed.analysis.reconcile.Reconciler;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.cli.table.Table;

/** {@code whokeyed reconcile} */
@Command(
        description = {
            "Makes a motion record agree with its own kinematics.",
            "Gives the sensors' biases and time offsets, and says where they cannot agree and why. A precision is a sensor's largest error on an axis, apart from a constant bias."
        },
        footer =
                "%nExample:%n  whokeyed reconcile examples/gyro.csv examples/attitude.csv --out corrected --plot residuals.png")
public final class ReconcileCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Map<Quantity, String> units = new EnumMap<>(Quantity.class);

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "The rates (time_s,p_rad_s,q_rad_s,r_rad_s), then the attitude (time_s,roll_deg,pitch_deg,yaw_deg), or one file with both. These or further files may hold ax_m_s2,ay_m_s2,az_m_s2 with vn_m_s,ve_m_s,vd_m_s or height_m.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Write the corrected record there, as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the residuals, as .png or .svg.")
    private @Nullable String plot;

    @Option(names = "--interval", paramLabel = "S", description = "Length of each error series (default 1).")
    private double interval = 1;

    @Mixin
    private BoundOptions bounds = new BoundOptions();

    public ReconcileCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Option(names = "--time-unit", paramLabel = "s|ms|us|ns", description = "A unit flag wins over the headers.")
    void timeUnit(String unit) {
        units.put(Quantity.TIME, unit);
    }

    @Option(names = "--rate-unit", paramLabel = "rad_s|deg_s", description = "Of p, q and r.")
    void rateUnit(String unit) {
        units.put(Quantity.RATES, unit);
    }

    @Option(names = "--angle-unit", paramLabel = "deg|rad", description = "Of roll, pitch and yaw.")
    void angleUnit(String unit) {
        units.put(Quantity.ATTITUDE, unit);
    }

    @Option(names = "--accel-unit", paramLabel = "m_s2|g|ft_s2", description = "Of ax, ay and az.")
    void accelUnit(String unit) {
        units.put(Quantity.ACCELERATION, unit);
    }

    @Option(names = "--velocity-unit", paramLabel = "m_s|kn|km_h|ft_s", description = "Of vn, ve and vd.")
    void velocityUnit(String unit) {
        units.put(Quantity.VELOCITY, unit);
    }

    @Option(names = "--height-unit", paramLabel = "m|ft", description = "Of the height.")
    void heightUnit(String unit) {
        units.put(Quantity.HEIGHT, unit);
    }

    @Override
    public Integer call() {
        BoundOptions.check("--interval", interval, 0.05, 60);
        bounds.check();
        OutputFolder folder = out == null ? null : new OutputFolder(out, files);
        PlotFile picture = plot == null ? null : new PlotFile(plot);
        MotionRecord record = read();
        List<ReconciledLink> outcomes = new Reconciliation(record, new Reconciler(interval), bounds, files).run();
        if (folder != null) {
            folder.save(outcomes, record);
        }
        if (picture != null) {
            picture.save(ResidualPlot.chart(outcomes));
        }
        record.notes.forEach(terminal::note);
        terminal.print(json ? ReconcileReport.json(outcomes) : ReconcileReport.text(outcomes));
        outcomes.forEach(outcome -> outcome.warnings().forEach(terminal::note));
        return outcomes.stream().allMatch(ReconciledLink::reconciled) ? 0 : 1;
    }

    private MotionRecord read() {
        MotionRecord record = new MotionRecord(units);
        List<Quantity> needed = List.of(Quantity.RATES, Quantity.ATTITUDE);
        for (int i = 0; i < files.size(); i++) {
            try (Table table = Table.open(terminal, files.get(i))) {
                record.read(
                        table,
                        files.size() == 1
                                ? needed
                                : needed.stream().skip(i).limit(1).toList());
            }
        }
        return record;
    }
}
