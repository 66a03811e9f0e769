package whokeyed.hil.endtoend;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;

/** The AIS and GPS sentences of a real recording, by the second, and where they put the vessels. */
final class RecordedTraffic implements Reports {
    private static final double FARTHEST_M = 200_000;
    private static final double LEAST_SPEED_MPS = 0.16;

    private record Reported(Place place, PlaneVector velocity) {}

    final TreeMap<Integer, List<String>> lines = new TreeMap<>();
    final List<Place> own = new ArrayList<>();

    private final Map<String, TreeMap<Integer, Reported>> vessels = new TreeMap<>();
    private long firstUs = -1;
    private int second;

    RecordedTraffic(Path file) throws IOException {
        Decoder decoder = new Decoder(this);
        for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
            if (line.startsWith("!AIVDM") || line.startsWith("$GPRMC")) {
                decoder.feed((line + "\n").getBytes(StandardCharsets.ISO_8859_1), 0, line.length() + 1);
                lines.computeIfAbsent(second, s -> new ArrayList<>()).add(line);
            }
        }
    }

    /**
     * Where each vessel that has reported by a second lies from a place, at a later time. That is between its report and
     * the next, which the processor has yet to hear. After its last it keeps its course and speed.
     */
    Map<String, PlaneVector> seenFrom(Place here, int heardByS, double timeS) {
        Map<String, PlaneVector> offsets = new TreeMap<>();
        vessels.forEach((id, reports) -> {
            var last = reports.floorEntry(heardByS);
            if (last != null && own.get(0).offsetTo(last.getValue().place()).length() < FARTHEST_M) {
                var next = reports.higherEntry(heardByS);
                PlaneVector from = here.offsetTo(last.getValue().place());
                PlaneVector velocity = next == null
                        ? last.getValue().velocity()
                        : here.offsetTo(next.getValue().place())
                                .minus(from)
                                .times(1.0 / (next.getKey() - last.getKey()));
                offsets.put(id, from.plus(velocity.times(timeS - last.getKey())));
            }
        });
        return offsets;
    }

    @Override
    public void utc(long day, long timeOfDayUs) {
        firstUs = firstUs < 0 ? timeOfDayUs : firstUs;
        second = Math.max(second, (int) ((timeOfDayUs - firstUs) / 1_000_000));
    }

    @Override
    public void position(long lat, long lon) {
        own.add(new Place(Q32.toDouble(lat), Q32.toDouble(lon)));
    }

    @Override
    public void target(TargetReport report) {
        if (report.lat != ABSENT) {
            boolean moving = report.speed > Q32.of(LEAST_SPEED_MPS) && report.course != ABSENT;
            vessels.computeIfAbsent(String.format(Locale.ROOT, "ais:%09d", report.number), id -> new TreeMap<>())
                    .put(
                            second,
                            new Reported(
                                    new Place(Q32.toDouble(report.lat), Q32.toDouble(report.lon)),
                                    moving
                                            ? PlaneVector.polar(Q32.toDouble(report.speed), Q32.toDouble(report.course))
                                            : PlaneVector.ZERO));
        }
    }
}
