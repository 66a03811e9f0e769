package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.ShipMotion;

/** A scenario's direction finders, and the truth behind each bearing that they have sent. */
public final class FinderNetwork {
    private static final int MOST = 8;

    /** A run is held in memory. */
    private static final int MOST_BEARINGS = 2_000_000;

    /** The sea's plane goes with own ship. Up to here, it slides over the ground by no more than AIS errs. */
    private static final double FARTHEST_VOYAGE_M = 2000;

    private final List<SimulatedFinder> finders = new ArrayList<>();
    private final SeaChart chart;

    /** By the reading itself, which outlasts a tag block and a drifting clock, but not damage. */
    private final IdentityHashMap<SensorReading, HeardBearing> truths = new IdentityHashMap<>();

    /** Reads {@code [finder.NAME]} tables. With none, {@code [df]} is the finder, and not only their defaults. */
    FinderNetwork(Section tables, Section df, FinderKeys keys, SeaChart chart) {
        this.chart = chart;
        SimulatedFinder sole = keys.sole(df);
        for (String name : tables.keys()) {
            if (!name.matches("[A-Za-z0-9_-]{1,20}")) {
                throw tables.refuse(name, "must be named with 1 to 20 letters, digits, hyphens and underscores");
            }
            if (finders.size() == MOST) {
                throw tables.refuse(name, "is one too many; the most is " + MOST);
            }
            finders.add(keys.named(name, tables.section(name, df), sole.baud(), chart));
        }
        if (finders.isEmpty()) {
            finders.add(sole);
        }
    }

    public List<SimulatedFinder> finders() {
        return List.copyOf(finders);
    }

    public SeaChart chart() {
        return chart;
    }

    /** Whether there is just one finder, and that on own ship. */
    public boolean isSingle() {
        return finders.size() == 1 && finders.get(0).mast() == null;
    }

    /** Null unless it is a bearing that one of these finders sent. */
    public @Nullable HeardBearing truthOf(SensorReading reading) {
        return truths.get(reading);
    }

    boolean hasTables() {
        return !finders.get(0).name().isEmpty();
    }

    /** All that is said on one of their lines. */
    List<Message> observe(String line, List<SimulatedChannel> channels, Random noise) {
        List<Message> messages = new ArrayList<>();
        for (SimulatedFinder finder : finders) {
            if (finder.line().equals(line)) {
                messages.addAll(finder.observe(
                        channels,
                        hasTables() ? new Random(noise.nextLong()) : noise,
                        bearing -> truths.put(bearing.reading(), bearing)));
            }
        }
        return messages;
    }

    /** Refuses too many bearings, and a voyage that finders ashore could not be simulated for. */
    void requireFit(Section root, int channels, ShipMotion ownShip, double durationS) {
        double rateHz =
                finders.stream().mapToDouble(finder -> finder.sensor().rateHz()).sum();
        if (rateHz * channels * durationS > MOST_BEARINGS) {
            throw root.refuse("duration_s", "gives over " + MOST_BEARINGS + " bearings; lower it or df.rate_hz");
        }
        if (finders.stream().anyMatch(finder -> finder.mast() != null)
                && IntStream.rangeClosed(0, (int) durationS)
                        .anyMatch(timeS -> ownShip.start().rangeMTo(ownShip.positionAt(timeS)) > FARTHEST_VOYAGE_M)) {
            throw root.refuse("own_ship", "must stay within 2000 m of its start where a finder has its own place");
        }
    }

    /** The processor's tables: each finder's place, and its errors unless they are to be learned. */
    List<ProcessorTable> tables() {
        return hasTables() ? finders.stream().map(this::table).toList() : List.of();
    }

    private ProcessorTable table(SimulatedFinder finder) {
        Map<String, Double> values = new LinkedHashMap<>();
        DirectionFinder sensor = finder.sensor();
        if (finder.mast() != null) {
            GeodeticPoint place = chart.place(finder.mast().start());
            values.put("lat", Math.rint(place.latitudeDeg() * 1e7) / 1e7);
            values.put("lon", Math.rint(place.longitudeDeg() * 1e7) / 1e7);
        } else if (!sensor.antenna().equals(Antenna.AT_RADAR)) {
            values.put("df_forward", sensor.antenna().forwardM());
            values.put("df_starboard", sensor.antenna().starboardM());
        }
        if (!finder.learned()) {
            values.put("df_sigma", sensor.perBearing().sigmaDeg());
            values.put("df_site_sigma", sensor.perCall().sigmaDeg());
            values.put("df_offset", sensor.bias().offsetDeg());
        }
        return new ProcessorTable("finder." + finder.name(), finder.hasOwnLine() ? finder.line() : "", values);
    }
}
