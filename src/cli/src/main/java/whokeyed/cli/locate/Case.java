package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.locate.Observation;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.settings.MarineChannels;

/** The bearings of one caller. Given by latitude and longitude, they are in metres from the first observer. */
final class Case {
    final @Nullable String id;
    final List<Observation> observations = new ArrayList<>();

    @Nullable
    Chart chart;

    /** The error of a bearing as its source states it, or NaN. */
    double sigmaDeg = Double.NaN;

    /** Of calls in a stream, where they have one. */
    @Nullable
    Long frequencyHz;

    Case(@Nullable String id) {
        this.id = id;
    }

    void add(double time, Place observer, double bearingDeg, double relativeSigma) {
        chart = chart == null ? new Chart(observer) : chart;
        Observation seen = chart.observation(time, observer, bearingDeg);
        observations.add(new Observation(time, seen.east(), seen.north(), seen.bearingDeg(), relativeSigma));
    }

    /** The marine channel's number, or {@link MarineChannels#NONE}. */
    int marineChannel() {
        return frequencyHz == null ? MarineChannels.NONE : MarineChannels.number(frequencyHz);
    }

    /** What tells it from other callers, to go before other words. */
    String prefix() {
        if (frequencyHz == null) {
            return id == null ? "" : id.replaceAll("\\p{Cc}", "?") + ": ";
        }
        return marineChannel() == MarineChannels.NONE
                ? String.format(Locale.ROOT, "%.3f MHz: ", frequencyHz / 1e6)
                : "channel " + marineChannel() + ": ";
    }
}
