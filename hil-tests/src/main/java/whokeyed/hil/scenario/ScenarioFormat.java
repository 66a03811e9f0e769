package whokeyed.hil.scenario;

import static whokeyed.hil.scenario.SensorKeys.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import whokeyed.hil.scenario.SensorKeys.Hookup;
import whokeyed.sim.firmware.Firmware;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.RadioTraffic;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.World;

/** Puts a scenario together from the tables of its file, and refuses those that do not go together. */
final class ScenarioFormat {
    private static final int VERSION = 1;

    private ScenarioFormat() {}

    static Scenario read(String name, Section root, OptionalInt seed) {
        root.requireVersion(VERSION);
        String description = root.text("description");
        return root.keys().contains("recording")
                ? RecordedInput.read(name, description, root)
                : simulated(name, description, root, seed);
    }

    private static Scenario simulated(String name, String description, Section root, OptionalInt otherSeed) {
        int seed = otherSeed.orElse(root.whole("seed", 1, 0, Integer.MAX_VALUE));
        double durationS = root.number("duration_s", 30, 1, 86_400);
        int stepUs = root.whole("step_us", ProcessorSettings.USUAL_STEP_US, 50, 100_000);
        SensorKeys keys = new SensorKeys(root, durationS);
        Section level = keys.level;
        Section calls = root.section("calls");
        FleetPlan fleet = WorldKeys.fleet(root.section("vessels"), fitted(keys.radar), fitted(keys.ais));
        List<Long> frequencies = SimulatedChannel.frequencies(calls);
        RadioTraffic traffic = WorldKeys.traffic(calls, fleet.census(), durationS, frequencies.size());
        boolean byObserver = calls.chooses("judged_by", "truth", "observer");
        ShipMotion motion = WorldKeys.motion(keys.ship);
        LevelBank bank = keys.bank(stepUs);
        SecondRadar second = SecondRadar.read(root.section(SecondRadar.NAME), fleet.census());
        List<Hookup> hookups = keys.hookups(bank, fleet.census(), second);
        Learning learning = keys.learning(bank.sensor(), traffic);
        ProcessorSettings model = keys.model(bank, frequencies, learning != null, stepUs);
        Limits limits = Limits.read(root.section("limits"));
        List<String> sensors =
                hookups.stream().filter(Hookup::fitted).map(Hookup::name).toList();
        List<ScenarioFault> faults = ScenarioFault.readAll(root, sensors, durationS, learning != null, seed);
        boolean firmware = sentByFirmware(root, level, bank.sensor().rateHz() * durationS, faults, sensors);
        if (firmware || learning != null || !faults.isEmpty()) {
            bank.requirePlain(level);
        }
        keys.finders.requireFit(root, frequencies.size(), motion, durationS);
        requireSimpleRadio(root, calls, keys, frequencies, firmware, learning != null);
        root.refuseUnknownKeys();

        // The world and each sensor draw from their own streams, so changing one leaves the others as they were.
        Random seeds = new Random(seed);
        Random sea = new Random(seeds.nextLong());
        World first = World.generate(durationS, motion, fleet, traffic, sea)
                .withSecondRadar(second.targets(), second.alone());
        List<SimulatedChannel> channels = SimulatedChannel.generate(frequencies, first, fleet, traffic, sea);
        World world = SimulatedChannel.merged(channels);
        requireFirstRadarHeardFirst(root, world, faults, sensors, keys.firstScanEndS());

        return new Scenario(
                name,
                description,
                seed,
                world,
                lines(hookups, channels, faults, seeds),
                model,
                keys.hasFinder() ? new TrueModel(keys.finders, channels, fleet, traffic.callers()) : null,
                learning,
                byObserver,
                firmware,
                faults,
                limits,
                null);
    }

    /** Refuses what cannot follow frequencies or several finders. */
    private static void requireSimpleRadio(
            Section root, Section calls, SensorKeys keys, List<Long> frequencies, boolean firmware, boolean learned) {
        boolean tuned = frequencies.get(0) != 0;
        if (firmware && (tuned || keys.finders.hasTables())) {
            throw root.refuse("sender", "must be \"simulator\" with calls.channels or [finder.NAME] tables");
        }
        if (tuned && !keys.hasFinder()) {
            throw calls.refuse("channels", "needs a finder, but df.fitted is false");
        }
        if (frequencies.size() > 1 && learned) {
            throw calls.refuse("channels", "must be one with a learned level model, whose errors could not be scored");
        }
    }

    /** Radars are named in the order that they are heard, and the truth must know that order. */
    private static void requireFirstRadarHeardFirst(
            Section root, World world, List<ScenarioFault> faults, List<String> sensors, double heardByS) {
        if (world.hasSecondRadar()
                && faults.stream()
                        .anyMatch(fault -> fault.line() == sensors.indexOf("radar") && fault.atS() < heardByS)) {
            throw root.refuse(
                    SecondRadar.NAME, "must be heard second; start the first radar's fault after its first scan");
        }
    }

    private static List<Line> lines(
            List<Hookup> hookups, List<SimulatedChannel> channels, List<ScenarioFault> faults, Random seeds) {
        List<Line> lines = new ArrayList<>();
        for (Hookup hookup : hookups) {
            Random noise = new Random(seeds.nextLong());
            if (hookup.fitted()) {
                List<Message> messages = hookup.sensor().apply(channels, noise);
                for (ScenarioFault fault : faults) {
                    messages = fault.line() == lines.size() ? fault.damage(messages, noise) : messages;
                }
                lines.add(new Line(hookup.name(), hookup.baud(), messages));
            }
        }
        return lines;
    }

    private static boolean sentByFirmware(
            Section root, Section level, double samples, List<ScenarioFault> faults, List<String> sensors) {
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
        for (ScenarioFault fault : faults) {
            if (fault.kind().isInMessages() && List.of("level", "df").contains(sensors.get(fault.line()))) {
                throw root.refuse(
                        "sender",
                        "must be \"simulator\" for the fault " + fault.kind().word());
            }
        }
        return true;
    }
}
