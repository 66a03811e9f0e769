package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.scenario.HeardBearing;
import whokeyed.hil.scenario.ProcessorSettings;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.SimulatedFinder;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.pipeline.Call;
import whokeyed.reference.pipeline.FinderSite;
import whokeyed.reference.pipeline.RadarReport;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.pipeline.ReferenceStation;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.settings.Setting;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Antenna;

/**
 * The reference's results from the same input as the processor took, at the same times.
 *
 * @param learned null unless the scenario's level model is learned
 */
record ReferenceRun(
        SampleTrace posteriors,
        SampleTrace smoothed,
        List<Attribution> calls,
        @Nullable LearnedReference learned) {
    /** A filter that has run before starts from another belief than the reference's, and needs a while to forget it. */
    private static final int FORGETTING_SAMPLES = 500;

    /** With bearings further apart than this, the processor's gap between calls is no longer the reference's second. */
    private static final double SLOW_FINDER_S = 0.6;

    /** Stands for the reference where there is nothing to hold the processor to. */
    static ReferenceRun none(Observations seen) {
        return new ReferenceRun(new SampleTrace(seen), new SampleTrace(seen), List.of(), null);
    }

    /**
     * Why the reference has no answer to this run's calls, if it has none.
     */
    static Optional<String> obstacle(Scenario scenario, Observations seen) {
        List<SimulatedFinder> finders = finders(scenario);
        if (finders.stream()
                .map(SimulatedFinder::impairments)
                .anyMatch(each -> each.dwellS() > 0
                        || each.lateS().max() + each.delayS().max() > 0
                        || each.heardShare().min() < 1)) {
            return Optional.of("the reference does not allow for a finder that scans, starts late or is delayed");
        }
        if (!scenario.hasLevels()
                && finders.stream().anyMatch(finder -> finder.sensor().rateHz() * SLOW_FINDER_S < 1)) {
            return Optional.of("the reference does not learn the pace of a slow finder");
        }
        if (finders.size() > 1 && scenario.channels().size() > 1) {
            return Optional.of(
                    "crossed calls on several channels teach the finders in an order that depends on the step");
        }
        if (finders.size() > 1
                && finders.stream()
                        .anyMatch(finder -> !finder.sensor().antenna().equals(Antenna.AT_RADAR))) {
            return Optional.of("the reference has no offset antenna for one of several finders");
        }
        if (scenario.world().hasSecondRadar()) {
            return Optional.of("the reference follows one radar");
        }
        return seen.startedAfresh()
                ? Optional.empty()
                : Optional.of("the board began with what it had heard or learned before");
    }

    /** One reference follows each radio channel. The first also filters every level channel. */
    static ReferenceRun of(Scenario scenario, ReceiptMatcher matcher, Observations seen) {
        ReferenceRun first = follow(0, scenario, matcher, seen);
        List<Attribution> calls = new ArrayList<>(first.calls);
        for (int channel = 1;
                channel < scenario.channels().size() && obstacle(scenario, seen).isEmpty();
                channel++) {
            calls.addAll(follow(channel, scenario, matcher, seen).calls);
        }
        LearnedReference learned = scenario.learning() == null
                ? null
                : LearnedReference.of(pipeline(scenario, station(scenario.model(), seen.remote())), matcher, seen);
        ReferenceRun run = learned == null
                ? new ReferenceRun(first.posteriors, first.smoothed, calls, null)
                : new ReferenceRun(learned.posteriors(), learned.smoothed(), calls, learned);
        if (seen.usedBefore()) {
            run.posteriors.forgetFirst(FORGETTING_SAMPLES);
            run.smoothed.forgetFirst(FORGETTING_SAMPLES);
        }
        return run;
    }

    private static ReferenceRun follow(int channel, Scenario scenario, ReceiptMatcher matcher, Observations seen) {
        ProcessorSettings model = scenario.model();
        ReferencePipeline pipeline = pipeline(scenario, station(model, seen.remote()));
        ProcessorCarrier carrier = model.levels() == null ? new ProcessorCarrier(model, seen) : null;
        SampleTrace posteriors = new SampleTrace(seen);
        boolean located = false;
        for (ReceiptMatcher.Taken taken : matcher.taken()) {
            double timeS = seen.last().timeS(taken.step());
            SensorReading reading = taken.reading();
            if (carrier != null && reading instanceof SensorReading.Levels levels) {
                carrier.tell(pipeline, levels, taken.step(), timeS);
            } else if (reading instanceof SensorReading.Levels levels) {
                double[] samples =
                        Arrays.stream(levels.samples()).asDoubleStream().toArray();
                if (channel == 0) {
                    posteriors.put(
                            levels.channel(),
                            levels.counter(),
                            pipeline.levels(timeS, levels.channel(), levels.counter(), samples));
                } else if (levels.channel() == channel) {
                    pipeline.levels(timeS, 0, levels.counter(), samples); // Its level channel 0 times its calls.
                }
            } else if (reading instanceof SensorReading.Bearing bearing) {
                HeardBearing truth = scenario.truthOf(bearing);
                if (truth != null
                        && truth.channel() == channel
                        && (located || truth.finder().mast() == null)) {
                    pipeline.bearing(
                            timeS,
                            finders(scenario).indexOf(truth.finder()),
                            bearing.bearingDeg(),
                            bearing.relative() && truth.finder().mast() == null,
                            Double.NaN);
                }
            } else if (reading instanceof SensorReading.Plot plot && plot.radar() == 1) {
                pipeline.radar(timeS, report(plot));
            } else if (reading instanceof SensorReading.Heading heading) {
                pipeline.heading(timeS, heading.headingDeg());
            } else if (reading instanceof SensorReading.Fix fix) {
                pipeline.fix(timeS, fix.latitudeDeg(), fix.longitudeDeg(), fix.speedMps(), fix.courseDeg());
                located = true;
            } else if (located) {
                transponder(pipeline, timeS, reading);
            }
        }
        pipeline.finish();
        SampleTrace smoothed = channel == 0 && carrier == null && model.lag() > 0
                ? align(pipeline, matcher.taken(), seen)
                : new SampleTrace(seen);
        return new ReferenceRun(
                posteriors,
                smoothed,
                attributions(pipeline, seen, scenario.channels().get(channel).frequencyHz()),
                null);
    }

    private static void transponder(ReferencePipeline pipeline, double timeS, SensorReading reading) {
        if (reading instanceof SensorReading.AisPosition ais) {
            pipeline.ais(timeS, ais.mmsi(), ais.latitudeDeg(), ais.longitudeDeg(), ais.speedMps(), ais.courseDeg());
        } else if (reading instanceof SensorReading.AdsbPosition adsb) {
            pipeline.aircraftPosition(timeS, adsb.address(), adsb.latitudeDeg(), adsb.longitudeDeg(), adsb.heightM());
        } else if (reading instanceof SensorReading.AdsbVelocity adsb) {
            pipeline.aircraftVelocity(timeS, adsb.address(), adsb.speedMps(), adsb.courseDeg());
        }
    }

    private static List<SimulatedFinder> finders(Scenario scenario) {
        return scenario.trueModel() == null
                ? List.of()
                : scenario.trueModel().network().finders();
    }

    /** It is told of each finder what the processor's table says. */
    private static ReferencePipeline pipeline(Scenario scenario, ReferenceStation station) {
        if (scenario.trueModel() == null || scenario.trueModel().network().isSingle()) {
            return new ReferencePipeline(station);
        }
        return new ReferencePipeline(
                station,
                scenario.model().tables().stream()
                        .filter(table -> table.heading().startsWith("finder."))
                        .map(table -> site(
                                key -> table.values().getOrDefault(key, Double.NaN),
                                station.errors().untracked()))
                        .toList());
    }

    private static FinderSite site(ToDoubleFunction<String> given, double untracked) {
        double lat = given.applyAsDouble("lat");
        return new FinderSite(
                new GivenErrors(
                        given.applyAsDouble("df_sigma"),
                        given.applyAsDouble("df_site_sigma"),
                        given.applyAsDouble("df_offset"),
                        untracked),
                Double.isNaN(lat) ? null : new Place(lat, given.applyAsDouble("lon")),
                Double.NaN);
    }

    /** Puts the smoothed posteriors, one for each sample that was taken, in the places of those samples. */
    static SampleTrace align(ReferencePipeline pipeline, List<ReceiptMatcher.Taken> messages, Observations seen) {
        SampleTrace trace = new SampleTrace(seen);
        Map<Integer, Iterator<Double>> byChannel = new HashMap<>();
        for (ReceiptMatcher.Taken taken : messages) {
            if (taken.reading() instanceof SensorReading.Levels levels) {
                Iterator<Double> next = byChannel.computeIfAbsent(
                        levels.channel(), channel -> pipeline.smoothed(channel).iterator());
                double[] block = new double[levels.samples().length];
                Arrays.setAll(block, i -> next.next());
                trace.put(levels.channel(), levels.counter(), block);
            }
        }
        return trace;
    }

    private static ReferenceStation station(ProcessorSettings model, @Nullable Remote board) {
        ProcessorSettings.Levels given = model.levels();
        TelegraphModel levels = given == null
                ? null
                : TelegraphModel.sampled(
                        given.low(),
                        given.high(),
                        given.sigma(),
                        given.sigma(),
                        given.riseRate(),
                        given.fallRate(),
                        model.levelRateHz());
        return new ReferenceStation(
                new GivenErrors(
                        unlessLearned(board, Setting.DF_SIGMA, model.dfSigmaDeg()),
                        unlessLearned(board, Setting.DF_SITE_SIGMA, model.dfSiteSigmaDeg()),
                        unlessLearned(board, Setting.DF_OFFSET, model.dfOffsetDeg()),
                        unlessLearned(board, Setting.UNTRACKED, model.untracked())),
                unlessLearned(board, Setting.RADAR_SIGMA, model.radarSigmaDeg()),
                model.levelRateHz(),
                levels,
                model.lag(),
                new ReferenceStation.Finder(
                        model.dfAntenna().forwardM(),
                        model.dfAntenna().starboardM(),
                        /* smoothRadar= */ true,
                        /* smoothFinder= */ false,
                        /* batch= */ 1));
    }

    private static double unlessLearned(@Nullable Remote board, Setting<?> setting, double value) {
        return board != null && board.learned().contains(setting) ? Double.NaN : value;
    }

    private static RadarReport report(SensorReading.Plot plot) {
        return new RadarReport(
                plot.number(),
                plot.rangeM(),
                plot.bearingDeg(),
                plot.relative(),
                plot.speedMps(),
                plot.courseDeg(),
                false);
    }

    private static List<Attribution> attributions(ReferencePipeline pipeline, Observations seen, long frequencyHz) {
        return pipeline.calls().stream()
                .map(call -> attribution(call, seen.stepZeroS(), frequencyHz))
                .toList();
    }

    private static Attribution attribution(Call call, double stepZeroS, long frequencyHz) {
        Map<String, Double> probabilities = new HashMap<>(call.verdict().candidates());
        probabilities.put(Attribution.NONE, call.verdict().none());
        return new Attribution(
                stepZeroS + call.start(),
                stepZeroS + call.end(),
                Objects.requireNonNullElse(call.verdict().target(), Attribution.NONE),
                probabilities,
                List.of(),
                frequencyHz,
                null,
                false);
    }
}
