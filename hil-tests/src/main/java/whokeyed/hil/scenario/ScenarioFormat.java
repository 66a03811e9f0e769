package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Navigator;
import whokeyed.sim.sensor.Radar;
import whokeyed.sim.sensor.Sensor;
import whokeyed.sim.sensor.SensorClock;
import whokeyed.sim.world.Fleet;
import whokeyed.sim.world.Motion;
import whokeyed.sim.world.RadioTraffic;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.World;

/** The keys of a scenario file, each with its default and bounds. */
final class ScenarioFormat {
    private static final int VERSION = 1;

    // A run is held in memory.
    private static final int MOST_SAMPLES = 5_000_000;
    private static final int MOST_MESSAGES = 250_000;

    private record Hookup(String name, int baud, Sensor sensor) {}

    private ScenarioFormat() {}

    static Scenario read(String name, Section root) {
        if (root.whole("version", 0, 0, Integer.MAX_VALUE) != VERSION) {
            throw root.refuse("version", "must be given as " + VERSION + ", the only one that this release reads");
        }
        String description = root.text("description");
        int seed = root.whole("seed", 1, 0, Integer.MAX_VALUE);
        double durationS = root.number("duration_s", 30, 1, 3600);
        Fleet fleet = fleet(root.section("vessels"));
        RadioTraffic traffic = traffic(root.section("calls"));
        Section ship = root.section("own_ship");
        Section level = root.section("level");
        Section df = root.section("df");
        Section radar = root.section("radar");
        Motion motion = motion(ship);
        LevelSensor levelSensor = levelSensor(level, durationS);
        DirectionFinder finder = directionFinder(df);
        Radar scanner = radar(radar, fleet.tracked() * durationS);
        List<Hookup> hookups = List.of(
                new Hookup("level", baud(level, 115_200), levelSensor),
                new Hookup("df", baud(df, 9600), finder),
                new Hookup("radar", baud(radar, 38_400), scanner),
                new Hookup("own_ship", baud(ship, 4800), navigator(ship)));
        Model model = new Model(
                finder.sigmaDeg(),
                finder.siteSigmaDeg(),
                scanner.sigmaDeg(),
                levelSensor.rateHz(),
                levelSensor.low(),
                levelSensor.high(),
                levelSensor.sigma(),
                level.number("rise_rate", 0.2, 1e-6, 1e6),
                level.number("fall_rate", 0.3, 1e-6, 1e6));
        Limits limits = Limits.read(root.section("limits"));
        root.refuseUnknownKeys();

        // The world and each sensor draw from streams of their own, so that changing one leaves the others as they
        // were.
        Random seeds = new Random(seed);
        World world = World.generate(durationS, motion, fleet, traffic, new Random(seeds.nextLong()));
        List<Line> lines = new ArrayList<>();
        for (Hookup hookup : hookups) {
            lines.add(new Line(
                    hookup.name(), hookup.baud(), hookup.sensor().observe(world, new Random(seeds.nextLong()))));
        }
        return new Scenario(name, description, seed, world, lines, model, limits);
    }

    private static Fleet fleet(Section vessels) {
        return new Fleet(
                vessels.whole("tracked", 4, 0, 256),
                vessels.whole("untracked", 0, 0, 256),
                vessels.number("separation_deg", 0, 0, 360),
                vessels.span("range_m", new Span(2000, 9000), 20, 90_000),
                vessels.span("speed_m_s", new Span(1, 8), 0, 50),
                vessels.span("turn_deg_s", new Span(-0.5, 0.5), -30, 30));
    }

    private static RadioTraffic traffic(Section calls) {
        return new RadioTraffic(
                calls.number("first_s", 6, 0, 3600),
                calls.span("length_s", new Span(2, 4), 0.05, 3600),
                calls.span("gap_s", new Span(1, 2), 0, 3600));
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
                ship.number("latitude_deg", 53, -80, 80),
                ship.number("longitude_deg", 4.5, -180, 180));
    }

    private static LevelSensor levelSensor(Section level, double durationS) {
        LevelSensor sensor = new LevelSensor(
                clock(level),
                level.number("rate_hz", 1024, 1, 100_000),
                level.whole("samples_per_message", 16, 1, 512),
                level.chooses("format", "binary", "text") ? LevelSensor.Format.TEXT : LevelSensor.Format.BINARY,
                level.number("low", 200, -1e9, 1e9),
                level.number("high", 600, -1e9, 1e9),
                level.number("sigma", 100, 1, 1e8));
        double samples = sensor.rateHz() * durationS;
        if (samples > MOST_SAMPLES || samples / sensor.samplesPerMessage() > MOST_MESSAGES) {
            throw level.refuse(
                    "rate_hz",
                    "gives over " + MOST_SAMPLES + " samples or " + MOST_MESSAGES
                            + " messages; lower it or duration_s");
        }
        if (sensor.high() <= sensor.low()) {
            throw level.refuse("high", "must be above level.low");
        }
        return sensor;
    }

    private static DirectionFinder directionFinder(Section df) {
        return new DirectionFinder(
                clock(df),
                df.number("rate_hz", 5, 0.1, 50),
                df.number("sigma_deg", 3, 0.01, 45),
                df.number("site_sigma_deg", 1, 0, 45),
                df.chooses("reference", "true", "relative"));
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
