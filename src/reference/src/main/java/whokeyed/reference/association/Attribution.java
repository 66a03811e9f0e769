package whokeyed.reference.association;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.tracking.Sighting;
import whokeyed.reference.tracking.Vector;

/** Weighs each candidate, and "none of them", against the bearings of one call. */
public final class Attribution {
    /** Seconds after which a trusted bearing becomes the aim, however little it has moved. */
    private static final double AIM_LIFE = 2.097152;

    private static final double MOVED_SIGMAS = 4;
    private static final double GATE_SIGMAS = 6;
    private static final double NEAR_SIGMAS_SQUARED = 16;

    /** The bearing of an untracked caller mostly swings slowly, and now and then fast. Rates are degrees a second. */
    private static final double SLOW_SHARE = 0.9;

    private static final double SLOW_RATE_SQUARED = 0.01;
    private static final double FAST_SHARE = 0.1;
    private static final double FAST_RATE_SQUARED = 4;

    private final double siteVariance;
    private final double untracked;
    private final boolean smoothFinder;
    private final int batchSize;
    private final Screen screen = new Screen();
    private final Map<Candidate, List<Sighting>> sightings = new LinkedHashMap<>();
    private final Set<Candidate> known = new HashSet<>();
    private @Nullable Bearing batch;
    private @Nullable Bearing aim;

    /** Starts a call, given the error that all its bearings share and the prior probability of "none". */
    public Attribution(double siteSigma, double untracked, boolean smoothFinder, int batchSize) {
        this.smoothFinder = smoothFinder;
        this.batchSize = batchSize;
        this.siteVariance = siteSigma * siteSigma;
        this.untracked = untracked;
    }

    /** Adds a bearing, and returns whether that completed a batch. One that disagrees starts a batch of its own. */
    public boolean add(Bearing bearing, Collection<? extends Candidate> candidates) {
        int before = screen.size();
        if (batch != null && !batch.agreesWith(bearing)) {
            flush(candidates);
        }
        batch = batch == null ? bearing : batch.merge(bearing);
        if (batch.count() == batchSize) {
            flush(candidates);
        }
        return screen.size() > before;
    }

    /** Ends the present batch, and notes where each candidate is believed to be at its time. */
    public void flush(Collection<? extends Candidate> candidates) {
        Bearing bearing = batch;
        if (bearing == null) {
            return;
        }
        batch = null;
        follow(candidates);
        screen.add(bearing);
        sightings.forEach((candidate, seen) -> seen.add(candidate.sight(bearing.time())));
        if (screen.weight(screen.size() - 1) > 0 && renewsAim(bearing)) {
            aim = bearing;
            candidates.forEach(this::offer);
        }
    }

    private boolean renewsAim(Bearing bearing) {
        return aim == null
                || bearing.time() - aim.time() > AIM_LIFE
                || Math.abs(Vector.wrap(bearing.degrees() - aim.degrees()))
                        > MOVED_SIGMAS * Math.sqrt(bearing.variance());
    }

    private void follow(Collection<? extends Candidate> candidates) {
        sightings.keySet().retainAll(candidates);
        known.retainAll(candidates);
        for (Candidate candidate : candidates) {
            if (known.add(candidate)) {
                offer(candidate);
            }
        }
    }

    /**
     * A candidate counts from when it lies within the gate of the aim. It is sighted back through the recent bearings,
     * and held still through the older ones.
     */
    private void offer(Candidate candidate) {
        if (aim == null || sightings.containsKey(candidate)) {
            return;
        }
        Sighting now = candidate.sight(aim.time());
        if (Math.abs(Vector.wrap(now.bearing() - aim.degrees()))
                < GATE_SIGMAS * Math.sqrt(aim.variance() + siteVariance + now.variance())) {
            int old = Math.max(0, screen.size() - Screen.WINDOW);
            double oldTime = screen.fit(0, old).meanTime();
            List<Sighting> seen = new ArrayList<>();
            for (int i = 0; i < screen.size(); i++) {
                seen.add(candidate.sight(i < old ? oldTime : screen.get(i).time()));
            }
            sightings.put(candidate, seen);
        }
    }

    public int size() {
        return screen.size();
    }

    public double timeOf(int index) {
        return screen.get(index).time();
    }

    /** The index of the first bearing of a second caller, or 0 when there is only one. */
    public int changeOfCaller() {
        int step = screen.changeOfCaller(siteVariance);
        return step == 0 || sightings.values().stream().anyMatch(seen -> explains(seen, step)) ? 0 : step;
    }

    /** Whether a target's residuals are small on each side of a step, and have no step of their own. */
    private boolean explains(List<Sighting> seen, int step) {
        int first = Math.max(0, screen.size() - Screen.WINDOW);
        Fit before = residuals(seen, first, step, i -> screen.get(i).degrees());
        Fit after = residuals(seen, step, screen.size(), i -> screen.get(i).degrees());
        double shared = siteVariance + trackVariance(seen, first, step);
        double sharedAfter = siteVariance + trackVariance(seen, step, screen.size());
        return Math.pow(before.mean(), 2) < NEAR_SIGMAS_SQUARED * (1 / before.weight() + shared)
                && Math.pow(after.mean(), 2) < NEAR_SIGMAS_SQUARED * (1 / after.weight() + sharedAfter)
                && Math.pow(after.mean() - before.mean(), 2)
                        < NEAR_SIGMAS_SQUARED * (1 / before.weight() + 1 / after.weight() + siteVariance / 4);
    }

    private Fit residuals(List<Sighting> seen, int from, int to, IntToDoubleFunction bearing) {
        return Fit.of(IntStream.range(from, to)
                .mapToObj(i -> new Fit.Point(
                        screen.get(i).time(),
                        bearing.applyAsDouble(i) - seen.get(i).bearing(),
                        screen.weight(i)))
                .toList());
    }

    private double trackVariance(List<Sighting> seen, int from, int to) {
        return IntStream.range(from, to)
                        .mapToDouble(i -> seen.get(i).variance() * screen.weight(i))
                        .sum()
                / screen.fit(from, to).weight();
    }

    /** Forgets the first bearings, which belonged to another caller. */
    public void dropFirst(int count) {
        screen.dropFirst(count);
        sightings.values().forEach(seen -> seen.subList(0, count).clear());
    }

    /** Judges the first {@code count} bearings. */
    public Verdict judge(int count, Collection<? extends Candidate> candidates) {
        follow(candidates);
        Fit own = screen.fit(0, count);
        int bearings = IntStream.range(0, count).map(i -> screen.get(i).count()).sum();
        if (own.weight() == 0) {
            return new Verdict(Double.NaN, bearings, Map.of(), candidates.isEmpty() ? 1 : untracked);
        }
        double noise = 1 / own.weight();
        double driftNoise = noise + siteVariance / 10;
        double noneDrift = logSum(
                Math.log(SLOW_SHARE) + logNormal(own.drift(), driftNoise + SLOW_RATE_SQUARED * own.timeVariance()),
                Math.log(FAST_SHARE) + logNormal(own.drift(), driftNoise + FAST_RATE_SQUARED * own.timeVariance()));
        double none = Math.log(untracked / 360) + (smoothFinder ? 0 : noneDrift);
        Map<String, Double> scores = new LinkedHashMap<>();
        sightings.forEach((candidate, seen) -> {
            double trackVariance = trackVariance(seen, 0, count);
            Fit fit = residuals(
                    seen,
                    0,
                    count,
                    i -> smoothFinder ? own.mean() : screen.get(i).degrees());
            scores.put(
                    candidate.id(),
                    Math.log((1 - untracked) / candidates.size())
                            + logNormal(fit.mean(), noise + siteVariance + trackVariance)
                            + (smoothFinder ? 0 : logNormal(fit.drift(), driftNoise + trackVariance / 4)));
        });
        double total = scores.values().stream().reduce(none, Attribution::logSum);
        scores.replaceAll((id, score) -> Math.exp(score - total));
        candidates.forEach(candidate -> scores.putIfAbsent(candidate.id(), 0.0));
        return new Verdict((own.mean() + 360) % 360, bearings, scores, Math.exp(none - total));
    }

    private static double logNormal(double x, double variance) {
        return -(x * x / variance + Math.log(2 * Math.PI * variance)) / 2;
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
