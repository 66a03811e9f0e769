package whokeyed.cli.reconcile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whokeyed.analysis.reconcile.Agreement;
import whokeyed.analysis.reconcile.Reconciler;
import whokeyed.analysis.reconcile.SensorSamples;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;

/** {@code whokeyed reconcile} */
@Command(
        description = {
            "Makes a motion record agree with its own kinematics.",
            "Gives the sensors' biases, and says where they cannot agree. A precision is a sensor's largest error on an axis, apart from a constant bias."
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

    @Option(names = "--gyro-precision", paramLabel = "RAD_S", description = "Default 0.1.")
    private double gyroPrecision = 0.1;

    @Option(
            names = "--attitude-precision",
            paramLabel = "DEG",
            description = "Default 2, or 5 deviations of the attitude's noise if that is more.")
    private @Nullable Double attitudePrecision;

    @Option(names = "--accel-precision", paramLabel = "M_S2", description = "Default 1.")
    private double accelPrecision = 1;

    @Option(names = "--velocity-precision", paramLabel = "M_S", description = "Default 1.")
    private double velocityPrecision = 1;

    @Option(names = "--height-precision", paramLabel = "M", description = "Default 3.")
    private double heightPrecision = 3;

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
        check("--interval", interval, 0.05, 60);
        check("--gyro-precision", gyroPrecision, 1e-6, 10);
        check("--accel-precision", accelPrecision, 1e-4, 100);
        check("--velocity-precision", velocityPrecision, 1e-3, 100);
        check("--height-precision", heightPrecision, 1e-3, 1000);
        if (attitudePrecision != null) {
            check("--attitude-precision", attitudePrecision, 1e-3, 30);
        }
        OutputFolder folder = out == null ? null : new OutputFolder(out, files);
        PlotFile picture = plot == null ? null : new PlotFile(plot);
        MotionRecord record = read();
        List<ReconciledLink> outcomes = reconcile(record);
        if (folder != null) {
            folder.save(outcomes);
        }
        if (picture != null) {
            picture.save(ResidualPlot.chart(outcomes));
        }
        record.notes.forEach(terminal::note);
        terminal.print(json ? ReconcileReport.json(outcomes) : ReconcileReport.text(outcomes));
        List<ReconciledLink> failed =
                outcomes.stream().filter(outcome -> !outcome.reconciled()).toList();
        failed.forEach(
                outcome -> terminal.note(
                        outcome.title()
                                + ": most of the record disagrees, so do not trust the bias; check the units, axes, clocks and precisions"));
        return failed.isEmpty() ? 0 : 1;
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

    private List<ReconciledLink> reconcile(MotionRecord record) {
        Reconciler reconciler = new Reconciler(interval);
        SensorSamples rates = Objects.requireNonNull(record.tracks.get(Quantity.RATES));
        SensorSamples attitude = Objects.requireNonNull(record.tracks.get(Quantity.ATTITUDE));
        double precision = attitudePrecision == null
                ? Reconciler.attitudePrecision(rates, attitude)
                : Math.toRadians(attitudePrecision);
        Agreement turning = reconciler.turning(rates, gyroPrecision, attitude, precision);
        if (turning.comparedSeconds() == 0) {
            throw new BadInputException(
                    String.join(" and ", files) + ": the rates (" + span(rates) + ") and the attitude ("
                            + span(attitude) + ") share no stretch of time; check their clocks and time units");
        }
        List<ReconciledLink> outcomes = new ArrayList<>();
        outcomes.add(new ReconciledLink("gyro", Quantity.RATES, List.of(Quantity.ATTITUDE), turning));
        SensorSamples force = record.tracks.get(Quantity.ACCELERATION);
        List<Quantity> observed = Stream.of(Quantity.VELOCITY, Quantity.HEIGHT)
                .filter(record.tracks::containsKey)
                .toList();
        if (force != null && !observed.isEmpty()) {
            Agreement travel = reconciler.travel(
                    force,
                    accelPrecision,
                    turning.observers().get(0).corrected(),
                    record.tracks.get(Quantity.VELOCITY),
                    velocityPrecision,
                    record.tracks.get(Quantity.HEIGHT),
                    heightPrecision);
            if (travel.comparedSeconds() == 0) {
                throw new BadInputException(
                        "the acceleration (" + span(force) + ") shares no stretch of time with the attitude and the "
                                + observed.get(0).label() + "; check their clocks and time units");
            }
            outcomes.add(new ReconciledLink("accel", Quantity.ACCELERATION, observed, travel));
        } else if (force != null || !observed.isEmpty()) {
            record.notes.add(
                    "only rates and attitude were reconciled: the rest needs acceleration with velocity or height");
        }
        return outcomes;
    }

    private static String span(SensorSamples track) {
        return String.format(Locale.ROOT, "%.3f to %.3f s", track.time(0), track.time(track.size() - 1));
    }

    private static void check(String flag, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(flag + " " + value + ": give a number from " + least + " to " + most);
        }
    }
}
