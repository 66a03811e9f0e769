package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.firmware.Firmware;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.AisReceiver;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.Drift;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.Navigator;
import whokeyed.sim.sensor.Radar;
import whokeyed.sim.sensor.Sensor;
import whokeyed.sim.sensor.SensorClock;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.Fleet;
import whokeyed.sim.world.Motion;
import whokeyed.sim.world.Place;
import whokeyed.sim.world.RadioTraffic;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.World;

/** The keys of a scenario file, each with its default and bounds. */
final class ScenarioFormat {
    private static final int VERSION = 1;

    // A run is held in memory.
    private static final int MOST_SAMPLES = 5_000_000;
    private static final int MOST_MESSAGES = 250_000;
    private static final int MOST_CALLS = 100_000;

    /** The reference smooths each sample afresh, so its work grows with the lag. */
    private static final int MOST_LAG = 10_000;

    private record Hookup(String name, boolean fitted, int baud, Sensor sensor) {}

    private ScenarioFormat() {}

    static Scenario read(String name, Section root) {
        if (root.whole("version", 0, 0, Integer.MAX_VALUE) != VERSION) {
            throw root.refuse("version", "must be given as " + VERSION + ", the only one that this release reads");
        }
        String description = root.text("description");
        return root.keys().contains("recording")
                ? RecordedInput.read(name, description, root)
                : simulated(name, description, root);
    }

    private static Scenario simulated(String name, String description, Section root) {
        int seed = root.whole("seed", 1, 0, Integer.MAX_VALUE);
        double durationS = root.number("duration_s", 30, 1, 3600);
        Section ship = root.section("own_ship");
        Section level = root.section("level");
        Section df = root.section("df");
        Section radar = root.section("radar");
        Section ais = root.section("ais");
        Section calls = root.section("calls");
        Fleet fleet = fleet(root.section("vessels"), fitted(radar), fitted(ais));
        RadioTraffic traffic = traffic(calls, durationS);
        boolean byObserver = calls.chooses("judged_by", "truth", "observer");
        Navigator navigator = navigator(ship);
        int onAis = fleet.census().onAis();
        Motion motion = motion(ship);
        int stepUs = root.whole("step_us", Model.USUAL_STEP_US, 50, 100_000);
        LevelSensor levelSensor = levelSensor(level);
        LevelBank bank = bank(level, levelSensor, stepUs, durationS);
        DirectionFinder finder = directionFinder(df);
        Radar scanner = radar(radar, fleet.census().onRadar() * durationS);
        List<Hookup> hookups = new ArrayList<>(List.of(
                new Hookup("level", fitted(level), baud(level, 115_200), bank.line(0)),
                new Hookup("df", fitted(df), baud(df, 9600), finder),
                new Hookup("radar", fitted(radar), baud(radar, 38_400), scanner),
                new Hookup("own_ship", fitted(ship), baud(ship, 4800), navigator),
                new Hookup(
                        "ais", onAis > 0, baud(ais, 38_400), aisReceiver(ais, navigator.start(), onAis * durationS))));
        for (int line = 1; line < bank.lines(); line++) {
            hookups.add(new Hookup("level_" + (line + 1), fitted(level), baud(level, 115_200), bank.line(line)));
        }
        requireEnoughSensors(level, df, radar, ship, onAis);
        Learning learning = learning(level, levelSensor, traffic, durationS);
        Model.Levels levels = levels(level, levelSensor);
        int lag = level.whole("lag", 0, 0, MOST_LAG);
        Model model = new Model(
                fitted(df) ? finder.sigmaDeg() : Double.NaN,
                fitted(df) ? finder.siteSigmaDeg() : Double.NaN,
                fitted(df) ? finder.antenna() : Antenna.AT_RADAR,
                fitted(radar) ? scanner.sigmaDeg() : Double.NaN,
                fitted(level) ? levelSensor.rateHz() : Double.NaN,
                fitted(level) && learning == null ? levels : null,
                fitted(level) ? lag : 0,
                stepUs);
        Limits limits = Limits.read(root.section("limits"));
        List<String> sensors =
                hookups.stream().filter(Hookup::fitted).map(Hookup::name).toList();
        List<Fault> faults = Fault.readAll(root, sensors, durationS, learning != null);
        boolean firmware = sentByFirmware(root, level, levelSensor.rateHz() * durationS, faults, sensors);
        if (firmware || learning != null || !faults.isEmpty()) {
            bank.requirePlain(level);
        }
        root.refuseUnknownKeys();

        // The world and each sensor draw from their own streams, so changing one leaves the others as they were.
        Random seeds = new Random(seed);
        World world = World.generate(durationS, motion, fleet, traffic, new Random(seeds.nextLong()));
        List<Line> lines = lines(hookups, world, faults, seeds);
        return new Scenario(
                name, description, seed, world, lines, model, learning, byObserver, firmware, faults, limits, null);
    }

    private static List<Line> lines(List<Hookup> hookups, World world, List<Fault> faults, Random seeds) {
        List<Line> lines = new ArrayList<>();
        for (Hookup hookup : hookups) {
            Random noise = new Random(seeds.nextLong());
            if (hookup.fitted()) {
                List<Message> messages = hookup.sensor().observe(world, noise);
                for (Fault fault : faults) {
                    messages = fault.line() == lines.size() ? fault.damage(messages, noise) : messages;
                }
                lines.add(new Line(hookup.name(), hookup.baud(), messages));
            }
        }
        return lines;
    }

    private static boolean sentByFirmware(
            Section root, Section level, double samples, List<Fault> faults, List<String> sensors) {
        if (!root.chooses("sender", "simulator", "firmware")) {
            return false;
        }
        if (fitted(level) && level.chooses("format", "binary", "text")) {
            throw level.refuse("format", "must be \"binary\" for the firmware");
        }
        if (fitted(level) && samples > Firmware.MOST_SAMPLES) {
            throw root.refuse(
                    "sender", "holds " + Firmware.MOST_SAMPLES + " samples; lower duration_s or level.rate_hz");
        }
        for (Fault fault : faults) {
            if (fault.kind().isInMessages() && List.of("level", "df").contains(sensors.get(fault.line()))) {
                throw root.refuse(
                        "sender",
                        "must be \"simulator\" for the fault " + fault.kind().word());
            }
        }
        return true;
    }

    private static boolean fitted(Section sensor) {
        return sensor.enabled("fitted");
    }

    private static void requireEnoughSensors(Section level, Section df, Section radar, Section ship, int onAis) {
        if (!fitted(level) && !fitted(df)) {
            throw df.refuse("fitted", "and level.fitted are both false, which leaves nothing to judge; fit one");
        }
        if (onAis > 0 && !fitted(ship)) {
            throw ship.refuse("fitted", "is false, but AIS needs own position; fit it, or take the vessels off AIS");
        }
        if (fitted(df) && !fitted(ship) && !antenna(df).equals(Antenna.AT_RADAR)) {
            throw ship.refuse("fitted", "is false, but an offset DF antenna needs a heading; fit it");
        }
        for (Section sensor : List.of(df, radar)) {
            if (fitted(sensor) && !fitted(ship) && sensor.chooses("reference", "true", "relative")) {
                throw sensor.refuse("reference", "is relative, which needs a heading; fit own_ship");
            }
        }
    }

    private static @Nullable Learning learning(
            Section level, LevelSensor sensor, RadioTraffic traffic, double durationS) {
        double settleS = level.number("settle_s", durationS / 4, 0, durationS);
        if (!level.chooses("model", "given", "learned") || !fitted(level)) {
            return null;
        }
        // With no gaps the carrier never drops, which is a rate of one rise a sample.
        double riseRate = Math.min(sensor.rateHz(), 1 / traffic.gapS().mean());
        return new Learning(sensor, riseRate, 1 / traffic.lengthS().mean(), settleS);
    }

    private static Model.Levels levels(Section level, LevelSensor sensor) {
        return new Model.Levels(
                sensor.low().start(),
                sensor.high().start(),
                sensor.sigma(),
                level.number("rise_rate", 0.2, 1e-6, 1e6),
                level.number("fall_rate", 0.3, 1e-6, 1e6));
    }

    private static Fleet fleet(Section vessels, boolean radar, boolean ais) {
        Fleet.Census census = new Fleet.Census(
                vessels.whole("tracked", 4, 0, 256),
                vessels.whole("radar_and_ais", 0, 0, 256),
                vessels.whole("ais_only", 0, 0, 256),
                vessels.whole("untracked", 0, 0, 256));
        census = radar ? census : census.withoutRadar();
        return new Fleet(
                ais ? census : census.withoutAis(),
                vessels.number("separation_deg", 0, 0, 360),
                vessels.span("range_m", new Span(2000, 9000), 20, 90_000),
                vessels.span("speed_m_s", new Span(1, 8), 0, 50),
                vessels.span("turn_deg_s", new Span(-0.5, 0.5), -30, 30));
    }

    private static RadioTraffic traffic(Section calls, double durationS) {
        RadioTraffic traffic = new RadioTraffic(
                calls.number("first_s", 6, 0, 3600),
                calls.span("length_s", new Span(2, 4), 0.001, 3600),
                calls.span("gap_s", new Span(1, 2), 0, 3600),
                calls.chooses("timing", "uniform", "memoryless"));
        if (durationS / (traffic.lengthS().mean() + traffic.gapS().mean()) > MOST_CALLS) {
            throw calls.refuse("length_s", "gives over " + MOST_CALLS + " calls; raise it or lower duration_s");
        }
        return traffic;
    }

    private static Motion motion(Section ship) {
        return Motion.fromOrigin(
                ship.number("course_deg", 0, 0, 360),
                ship.number("speed_m_s", 0, 0, 50),
                ship.number("turn_deg_s", 0, -30, 30));
    }

    private static Navigator navigator(Section ship) {
        return new Navigator(
                clock(ship),
                ship.number("heading_rate_hz", 2, 0.1, 50),
                ship.number("fix_rate_hz", 1, 0.1, 10),
                new Place(ship.number("latitude_deg", 53, -80, 80), ship.number("longitude_deg", 4.5, -180, 180)));
    }

    private static LevelSensor levelSensor(Section level) {
        LevelSensor sensor = new LevelSensor(
                clock(level),
                level.number("rate_hz", 1024, 1, 100_000),
                level.whole("samples_per_message", 16, 1, 512),
                level.chooses("format", "binary", "text") ? LevelSensor.Format.TEXT : LevelSensor.Format.BINARY,
                drift(level, "low", 200),
                drift(level, "high", 600),
                level.number("sigma", 100, 1, 1e8));
        if (sensor.high().start() <= sensor.low().start()) {
            throw level.refuse("high", "must be above level.low");
        }
        if (sensor.high().end() <= sensor.low().end()) {
            throw level.refuse("final_high", "must be above level.final_low");
        }
        return sensor;
    }

    private static LevelBank bank(Section level, LevelSensor sensor, int stepUs, double durationS) {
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

    private static Drift drift(Section level, String key, double fallback) {
        double start = level.number(key, fallback, -1e9, 1e9);
        return new Drift(start, level.number("final_" + key, start, -1e9, 1e9));
    }

    private static DirectionFinder directionFinder(Section df) {
        return new DirectionFinder(
                clock(df),
                df.number("rate_hz", 5, 0.1, 200),
                df.number("sigma_deg", 3, 0.01, 45),
                df.number("site_sigma_deg", 1, 0, 45),
                df.chooses("reference", "true", "relative"),
                antenna(df));
    }

    private static Antenna antenna(Section df) {
        return new Antenna(df.number("forward_m", 0, -1000, 1000), df.number("starboard_m", 0, -1000, 1000));
    }

    private static AisReceiver aisReceiver(Section ais, Place start, double targetSeconds) {
        Span periodS = ais.span("period_s", new Span(2, 10), 1, 360);
        if (targetSeconds / periodS.min() > MOST_MESSAGES) {
            throw ais.refuse("period_s", "gives over " + MOST_MESSAGES + " messages; raise it or lower duration_s");
        }
        return new AisReceiver(clock(ais), periodS, ais.number("sigma_m", 3, 0, 1000), start);
    }

    private static Radar radar(Section radar, double targetSeconds) {
        double periodS = radar.number("period_s", 2.5, 0.2, 60);
        if (targetSeconds / periodS > MOST_MESSAGES) {
            throw radar.refuse("period_s", "gives over " + MOST_MESSAGES + " messages; raise it or lower duration_s");
        }
        return new Radar(
                clock(radar),
                periodS,
                radar.number("sigma_deg", 0.7, 0.01, 45),
                radar.number("range_sigma_m", 15, 0, 1000),
                radar.chooses("reference", "true", "relative"));
    }

    private static SensorClock clock(Section sensor) {
        return new SensorClock(
                sensor.number("clock_offset_s", 0, 0, 3600), sensor.number("clock_ppm", 0, -50_000, 50_000));
    }

    private static int baud(Section sensor, int fallback) {
        return sensor.whole("baud", fallback, 300, 4_000_000);
    }
}
