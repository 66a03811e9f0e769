package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.locate.Observation;
import whokeyed.reference.tracking.Place;

/** The bearings of one caller. Given by latitude and longitude, they are in metres from the first observer. */
final class Case {
    final @Nullable String id;
    final List<Observation> observations = new ArrayList<>();

    @Nullable
    Chart chart;

    /** The error of a bearing as its source states it, or NaN. */
    double sigmaDeg = Double.NaN;

    Case(@Nullable String id) {
        this.id = id;
    }

    Case copy() {
        Case copy = new Case(id);
        copy.observations.addAll(observations);
        copy.chart = chart;
        copy.sigmaDeg = sigmaDeg;
        return copy;
    }

    void add(double time, Place observer, double bearingDeg) {
        chart = chart == null ? new Chart(observer) : chart;
        observations.add(chart.observation(time, observer, bearingDeg));
    }
}
