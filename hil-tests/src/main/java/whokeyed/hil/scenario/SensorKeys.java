package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.sensor.AdsbReceiver;
import whokeyed.sim.sensor.AisReceiver;
import whokeyed.sim.sensor.CompassAndGps;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.Drift;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.Radar;
import whokeyed.sim.sensor.Sensor;
import whokeyed.sim.sensor.SensorClock;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.RadioTraffic;
import whokeyed.sim.world.Span;

/** The keys of a scenario file that describe its sensors, each with its default and bounds. */
final class SensorKeys {
    // A run is held in memory.
    private static final int MOST_SAMPLES = 5_000_000;
    private static final int MOST_MESSAGES = 250_000;
    private static final double ALWAYS_ALLOWED_HZ = 2;

    /** The reference smooths each sample afresh, so its work grows with the lag. */
    private static final int MOST_LAG = 10_000;

    /** A sensor on its line. One that is not fitted keeps its place, and so its share of the seeds. */
    record Hookup(
            String name, boolean fitted, int baud, BiFunction<List<SimulatedChannel>, Random, List<Message>> sensor) {
        /** For one that does not listen to the radio. */
        static Hookup deaf(String name, boolean fitted, int baud, Sensor sensor) {
            return new Hookup(
                    name,
                    fitted,
                    baud,
                    (channels, noise) -> sensor.observe(channels.get(0).world(), noise));
        }
    }

    final Section ship;
    final Section level;
    final Section radar;
    final Section ais;
    final FinderNetwork finders;
    private final Section df;
    private final Section adsb;
    private final double durationS;

    SensorKeys(Section root, double durationS) {
        ship = root.section("own_ship");
        level = root.section("level");
        df = root.section("df");
        radar = root.section("radar");
        ais = root.section("ais");
        adsb = root.section("adsb");
        this.durationS = durationS;
        finders = new FinderNetwork(
                root.section("finder"),
                df,
                new FinderKeys(ship, durationS, mostHz(200)),
                new SeaChart(navigator().start()));
    }

    List<Hookup> hookups(LevelBank bank, FleetPlan.Census census, SecondRadar second) {
        Radar scanner = scanner((census.onRadar() + second.targets()) * durationS);
        int radarBaud = baud(radar, 38_400);
        CompassAndGps navigator = navigator();
        int onAis = census.onAis();
        int levelBaud = baud(level, 115_200);
        List<Hookup> hookups = new ArrayList<>(List.of(
                new Hookup("level", fitted(level), levelBaud, bank.line(0)),
                finderLine(SimulatedFinder.COMMON_LINE, baud(df, 9600)),
                Hookup.deaf("radar", fitted(radar), radarBaud, second.beside(scanner)),
                Hookup.deaf("own_ship", fitted(ship), baud(ship, 4800), navigator),
                Hookup.deaf("ais", onAis > 0, baud(ais, 38_400), aisReceiver(navigator.start(), onAis * durationS))));
        for (int line = 1; line < bank.lines(); line++) {
            hookups.add(new Hookup("level_" + (line + 1), fitted(level), levelBaud, bank.line(line)));
        }
        hookups.add(Hookup.deaf(SecondRadar.NAME, second.hasOwnLine(), radarBaud, second.after(scanner)));
        finders.finders().stream()
                .filter(SimulatedFinder::hasOwnLine)
                .forEach(finder -> hookups.add(finderLine(finder.line(), finder.baud())));
        hookups.add(Hookup.deaf(
                "adsb",
                census.aircraft() > 0,
                baud(adsb, 115_200),
                adsbReceiver(navigator.start(), census.aircraft())));
        requireEnoughSensors(onAis);
        return hookups;
    }

    private Hookup finderLine(String name, int baud) {
        boolean used =
                finders.finders().stream().anyMatch(finder -> finder.line().equals(name));
        return new Hookup(name, fitted(df) && used, baud, (channels, noise) -> finders.observe(name, channels, noise));
    }

    boolean hasFinder() {
        return fitted(df);
    }

    /** What the processor is told: the true noise and the first levels, unless it must learn them. */
    ProcessorSettings model(LevelBank bank, List<Long> frequencies, boolean learned, int stepUs) {
        LevelSensor sensor = bank.sensor();
        SimulatedFinder first = finders.finders().get(0);
        DirectionFinder finder = first.sensor();
        // A flag would speak for every finder, so several are described by their tables alone.
        boolean flagged = fitted(df) && finders.isSingle();
        List<ProcessorTable> tables = new ArrayList<>(finders.tables());
        tables.addAll(fitted(level) ? bank.tables(frequencies) : List.of());
        ProcessorSettings.Levels levels = levels(sensor);
        int lag = level.whole("lag", 0, 0, MOST_LAG);
        boolean finderLearned = df.chooses("model", "given", "learned") && fitted(df);
        boolean finderGiven = flagged && !first.learned();
        return new ProcessorSettings(
                finderGiven ? finder.perBearing().sigmaDeg() : Double.NaN,
                finderGiven ? finder.perCall().sigmaDeg() : Double.NaN,
                finderGiven ? finder.bias().offsetDeg() : Double.NaN,
                fitted(df) && !finderLearned ? ProcessorSettings.USUAL_UNTRACKED : Double.NaN,
                flagged ? finder.antenna() : Antenna.AT_RADAR,
                fitted(radar) && !finderLearned ? radarSigmaDeg() : Double.NaN,
                fitted(level) ? sensor.rateHz() : Double.NaN,
                fitted(level) && !learned ? levels : null,
                fitted(level) ? lag : 0,
                stepUs,
                tables);
    }

    private void requireEnoughSensors(int onAis) {
        if (!fitted(level) && !fitted(df)) {
            throw df.refuse("fitted", "and level.fitted are both false, which leaves nothing to judge; fit one");
        }
        if (onAis > 0 && !fitted(ship)) {
            throw ship.refuse("fitted", "is false, but AIS needs own position; fit it, or take the vessels off AIS");
        }
        if (!fitted(df) && finders.hasTables()) {
            throw df.refuse("fitted", "is false, but there are [finder.NAME] tables; leave out one or the other");
        }
        if (fitted(radar) && !fitted(ship) && radar.chooses("reference", "true", "relative")) {
            throw radar.refuse("reference", "is relative, which needs a heading; fit own_ship");
        }
    }

    static boolean fitted(Section sensor) {
        return sensor.enabled("fitted");
    }

    static int baud(Section sensor, int fallback) {
        return sensor.whole("baud", fallback, 300, 4_000_000);
    }

    private LevelSensor levelSensor() {
        LevelSensor sensor = new LevelSensor(
                clock(level),
                level.number("rate_hz", 1024, 1, 100_000),
                level.whole("samples_per_message", 16, 1, 512),
                level.chooses("format", "binary", "text") ? LevelSensor.Format.TEXT : LevelSensor.Format.BINARY,
                drift("low", 200),
                drift("high", 600),
                level.number("sigma", 100, 1, 1e8));
        if (sensor.high().start() <= sensor.low().start()) {
            throw level.refuse("high", "must be above level.low");
        }
        if (sensor.high().end() <= sensor.low().end()) {
            throw level.refuse("final_high", "must be above level.final_low");
        }
        return sensor;
    }

    LevelBank bank(int stepUs) {
        LevelSensor sensor = levelSensor();
        LevelBank bank = LevelBank.read(level, sensor, stepUs);
        double samples = sensor.rateHz() * durationS * bank.channels();
        if (samples > MOST_SAMPLES || samples / sensor.samplesPerMessage() > MOST_MESSAGES) {
            throw level.refuse(
                    "rate_hz",
                    "gives over " + MOST_SAMPLES + " samples or " + MOST_MESSAGES
                            + " messages; lower it or duration_s");
        }
        return bank;
    }

    private ProcessorSettings.Levels levels(LevelSensor sensor) {
        return new ProcessorSettings.Levels(
                sensor.low().start(),
                sensor.high().start(),
                sensor.sigma(),
                level.number("rise_rate", 0.2, 1e-6, 1e6),
                level.number("fall_rate", 0.3, 1e-6, 1e6));
    }

    @Nullable
    Learning learning(LevelSensor sensor, RadioTraffic traffic) {
        double settleS = level.number("settle_s", durationS / 4, 0, durationS);
        if (!level.chooses("model", "given", "learned") || !fitted(level)) {
            return null;
        }
        // With no gaps the carrier never drops, which is a rate of one rise a sample.
        double riseRate = Math.min(sensor.rateHz(), 1 / traffic.gapS().mean());
        return new Learning(sensor, riseRate, 1 / traffic.lengthS().mean(), settleS);
    }

    private Drift drift(String key, double fallback) {
        double start = level.number(key, fallback, -1e9, 1e9);
        return new Drift(start, level.number("final_" + key, start, -1e9, 1e9));
    }

    private Radar scanner(double targetSeconds) {
        double periodS = radar.number("period_s", 2.5, 0.2, 60);
        if (targetSeconds / periodS > MOST_MESSAGES) {
            throw radar.refuse("period_s", "gives over " + MOST_MESSAGES + " messages; raise it or lower duration_s");
        }
        return new Radar(
                clock(radar),
                periodS,
                radarSigmaDeg(),
                radar.number("correlation_s", 0, 0, 3600),
                radar.number("range_sigma_m", 15, 0, 1000),
                radar.chooses("reference", "true", "relative"));
    }

    double firstScanEndS() {
        Radar first = scanner(0);
        return first.clock().offsetS() + first.periodS();
    }

    private CompassAndGps navigator() {
        return new CompassAndGps(
                clock(ship),
                ship.number("heading_rate_hz", 2, 0.1, mostHz(50)),
                ship.number("fix_rate_hz", 1, 0.1, mostHz(10)),
                new GeodeticPoint(
                        ship.number("latitude_deg", 53, -80, 80), ship.number("longitude_deg", 4.5, -180, 180)));
    }

    private AisReceiver aisReceiver(GeodeticPoint start, double targetSeconds) {
        Span periodS = ais.span("period_s", new Span(2, 10), 1, 360);
        if (targetSeconds / periodS.min() > MOST_MESSAGES) {
            throw ais.refuse("period_s", "gives over " + MOST_MESSAGES + " messages; raise it or lower duration_s");
        }
        return new AisReceiver(clock(ais), periodS, ais.number("sigma_m", 3, 0, 1000), start);
    }

    private AdsbReceiver adsbReceiver(GeodeticPoint start, int aircraft) {
        double heardShare = adsb.number("heard_share", 0.7, 0.01, 1);
        if (aircraft * durationS * heardShare * AdsbReceiver.MESSAGES_A_SECOND > MOST_MESSAGES) {
            throw adsb.refuse("heard_share", "gives over " + MOST_MESSAGES + " messages; lower it or duration_s");
        }
        if (aircraft > 0 && !fitted(ship)) {
            throw ship.refuse("fitted", "is false, but ADS-B needs own position; fit it, or leave out the aircraft");
        }
        return new AdsbReceiver(clock(adsb), heardShare, adsb.number("sigma_m", 10, 0, 1000), start);
    }

    /** A run of many hours may hold no more messages than an hour at the highest rate, or than so many a second. */
    private double mostHz(double inAnHourHz) {
        return Math.max(ALWAYS_ALLOWED_HZ, Math.floor(inAnHourHz * Math.min(1, 3600 / durationS)));
    }

    private double radarSigmaDeg() {
        return radar.number("sigma_deg", 0.7, 0.01, 45);
    }

    static SensorClock clock(Section sensor) {
        return new SensorClock(
                sensor.number("clock_offset_s", 0, 0, 3600), sensor.number("clock_ppm", 0, -50_000, 50_000));
    }
}
