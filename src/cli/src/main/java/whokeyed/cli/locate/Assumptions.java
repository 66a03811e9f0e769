package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whokeyed.analysis.locate.KnownNoise;
import whokeyed.analysis.locate.Locator;
import whokeyed.analysis.locate.Method;
import whokeyed.analysis.locate.Motion;
import whokeyed.analysis.locate.Observation;
import whokeyed.analysis.locate.PathConstraint;
import whokeyed.analysis.locate.PooledSigma;
import whokeyed.analysis.locate.Solution;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.settings.BadInputException;

/** What the user says of the caller's path and of the errors. */
final class Assumptions {
    /** A sigma that the events state is as good as known, until the residuals contradict it. */
    private static final double STATED_FREEDOM = 1e4;

    private enum Path {
        STATIONARY,
        LINEAR,
        POLYNOMIAL,
        LEGS
    }

    @Option(
            names = "--motion",
            paramLabel = "PATH",
            description =
                    "stationary, linear, polynomial or legs. The default is linear for a table with times, and otherwise stationary.")
    private @Nullable Path path;

    @Option(names = "--degree", paramLabel = "N", description = "Of a polynomial path (default 2).")
    private @Nullable Integer degree;

    @Option(
            names = "--turns",
            paramLabel = "TIME",
            split = ",",
            description = "The times at which a path of legs turns.")
    private List<Double> turns = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "lse (least squares, the default for a table), mle (with known path noise), or robust (against outliers, the default for events).")
    private @Nullable Method method;

    @Option(
            names = "--sigma",
            paramLabel = "DEG",
            description = "The error of a bearing. The default is what the events say, or what the fit leaves.")
    private @Nullable Double sigma;

    @Option(
            names = "--pool-sigma",
            description = "Estimate the error of a bearing from all the ids of a table together.")
    private boolean poolSigma;

    @Option(
            names = "--state-sigma",
            paramLabel = "M",
            split = ",",
            description = "How far the caller strays from its path on each axis, or EAST,NORTH (default 0).")
    private List<Double> stateSigma = new ArrayList<>();

    @Option(
            names = "--bootstrap",
            description = "Take the covariance from a block bootstrap, for unknown or correlated errors.")
    private boolean bootstrap;

    @Option(
            names = "--min-range",
            paramLabel = "M",
            description = "Also give the conservative region, for a caller never nearer than this.")
    private @Nullable Double minRange;

    @Option(names = "--speed", paramLabel = "M/S", description = "The caller's speed, where it is known.")
    private @Nullable Double speed;

    @Option(names = "--course", paramLabel = "DEG", description = "Its course, where that is known.")
    private @Nullable Double course;

    @Option(
            names = "--line",
            paramLabel = "A,B,DEG",
            split = ",",
            hideParamSyntax = true,
            description =
                    "A line that it keeps to, such as a channel: a point (east,north or lat,lon, as the input has them) and a bearing.")
    private List<Double> line = new ArrayList<>();

    /** Refuses flags that do not go together, before any input is read. */
    void check() {
        require(
                stateSigma.size() <= 2 && stateSigma.stream().allMatch(m -> m >= 0 && m < 1e9),
                "--state-sigma takes one distance or two, of 0 or more");
        require(sigma == null || (sigma > 0 && sigma <= 90), "--sigma must be above 0 and at most 90");
        require(sigma == null || !poolSigma, "--pool-sigma estimates what --sigma gives; drop one of them");
        require(minRange == null || (minRange > 0 && minRange < 1e9), "--min-range must be above 0");
        require(
                line.isEmpty() || (line.size() == 3 && line.stream().allMatch(Double::isFinite)),
                "--line takes three numbers: a point and a bearing");
        require(degree == null || path == Path.POLYNOMIAL, "--degree goes with --motion polynomial");
        require(turns.isEmpty() != (path == Path.LEGS), "--motion legs and --turns go together");
    }

    boolean needsTimes() {
        return path != null && path != Path.STATIONARY;
    }

    boolean poolsSigma() {
        return poolSigma;
    }

    /** What the cases show of the bearings' error together, if they have spare bearings. */
    Optional<PooledSigma> pool(List<Case> cases, boolean timed) {
        List<Solution.Fix> fixes = new ArrayList<>();
        for (Case of : cases) {
            if (solveTable(of, timed, null).solution() instanceof Solution.Fix fix) {
                fixes.add(fix);
            }
        }
        return PooledSigma.of(fixes);
    }

    LocateResult solveTable(Case of, boolean timed, @Nullable PooledSigma pooled) {
        return solve(of, timed ? Path.LINEAR : Path.STATIONARY, Method.LSE, pooled);
    }

    LocateResult solveSearch(Case of) {
        return solve(of, Path.STATIONARY, Method.ROBUST, null);
    }

    private LocateResult solve(Case of, Path usualPath, Method usualMethod, @Nullable PooledSigma pooled) {
        try {
            Path chosen = path == null ? usualPath : path;
            Motion motion = switch (chosen) {
                case STATIONARY -> Motion.stationary();
                case LINEAR -> Motion.linear();
                case POLYNOMIAL -> Motion.polynomial(degree == null ? 2 : degree);
                case LEGS -> Motion.legs(turns);
            };
            List<PathConstraint> links = links(of);
            List<Observation> seen = sigma == null
                    ? of.observations
                    : of.observations.stream().map(Assumptions::unweighted).toList();
            Method weighing = method == null ? usualMethod : method;
            Solution solution = Locator.locate(
                    seen,
                    motion,
                    weighing,
                    noise(of, pooled, bootstrap),
                    links,
                    minRange == null ? Double.NaN : minRange);
            Optional<Alternative> simpler = Optional.empty();
            if (links.isEmpty()
                    && !(solution instanceof Solution.Fix fix && fix.residualRmsDeg() < Alternative.POOR_FIT_DEG)) {
                KnownNoise noise = noise(of, pooled, false);
                boolean moving = chosen != Path.STATIONARY;
                if (!needsTimes()) {
                    simpler = Alternative.atRest(seen, noise, moving, weighing);
                }
                if (simpler.isEmpty() && moving && weighing != Method.ROBUST) {
                    simpler = Alternative.withoutOutliers(seen, motion, noise);
                }
            }
            return new LocateResult(of, solution, !links.isEmpty(), sigma != null, simpler.orElse(null));
        } catch (IllegalArgumentException e) {
            throw new BadInputException((of.id == null ? "" : "id " + of.id + ": ") + e.getMessage(), e);
        }
    }

    private KnownNoise noise(Case of, @Nullable PooledSigma pooled, boolean resampled) {
        double east = stateSigma.isEmpty() ? 0 : stateSigma.get(0);
        double north = stateSigma.size() == 2 ? stateSigma.get(1) : east;
        if (sigma != null) {
            return new KnownNoise(sigma, east, north, resampled);
        }
        return pooled == null
                ? new KnownNoise(of.sigmaDeg, east, north, resampled, STATED_FREEDOM)
                : new KnownNoise(pooled.sigmaDeg(), east, north, resampled, pooled.freedom());
    }

    private static Observation unweighted(Observation seen) {
        return new Observation(seen.time(), seen.east(), seen.north(), seen.bearingDeg());
    }

    private List<PathConstraint> links(Case of) {
        List<PathConstraint> links = new ArrayList<>();
        if (speed != null) {
            links.add(new PathConstraint.Speed(speed));
        }
        if (course != null) {
            links.add(new PathConstraint.Course(course));
        }
        if (!line.isEmpty()) {
            Observation on = of.chart == null
                    ? new Observation(0, line.get(0), line.get(1), line.get(2))
                    : of.chart.observation(0, new Place(line.get(0), line.get(1)), line.get(2));
            links.add(new PathConstraint.Line(on.east(), on.north(), on.bearingDeg()));
        }
        return links;
    }

    private static void require(boolean condition, String mend) {
        if (!condition) {
            throw new BadInputException(mend);
        }
    }
}
