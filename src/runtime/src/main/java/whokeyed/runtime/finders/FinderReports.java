package whokeyed.runtime.finders;

import java.util.stream.Stream;
import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.output.FinderEvent;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Decides when what has been learned of the finder is news. */
public final class FinderReports {
    /** The name of a station's only finder. */
    private static final String NAME = "df";
    /** So many calls are told of one by one, and later ones in groups of so many. */
    private static final int CALLS_PER_REPORT = 10;

    private static final long OFFSET_WORTH_TELLING = Q32.of(1.5 * 1.5);

    private final SensorModels models;
    private final Reporter reporter;
    private final FinderEvent event;
    private final SettingsAudit audit;
    private long seenCalls;
    private long toldCalls;
    private long nextOffsetCalls = CALLS_PER_REPORT;

    public FinderReports(Settings settings, SensorModels models, Reporter reporter) {
        this.models = models;
        this.reporter = reporter;
        event = new FinderEvent(
                NAME,
                Stream.of(Setting.values())
                        .filter(setting -> setting.isLearned() && settings.has(setting))
                        .map(Setting::key)
                        .toList());
        audit = new SettingsAudit(settings, models, reporter);
    }

    /** The run has begun, perhaps with what an earlier one learned. */
    public void start(long timeUs) {
        seenCalls = models.finder.calls();
        if (models.wasRestored()) {
            tell(timeUs);
        }
    }

    public void afterCall(long timeUs) {
        long calls = models.finder.calls();
        if (calls == seenCalls) {
            return;
        }
        seenCalls = calls;
        if (calls <= CALLS_PER_REPORT || calls % CALLS_PER_REPORT == 0) {
            tell(timeUs);
        }
        Calibration free = models.finder.unconstrained();
        if (calls >= nextOffsetCalls && free.offsetVariance() < OFFSET_WORTH_TELLING) {
            nextOffsetCalls = calls + CALLS_PER_REPORT;
            reporter.mounting(timeUs, free.estimate().offset(), Elementary.sqrt(free.offsetVariance()), calls);
        }
        audit.check();
    }

    /** The input has ended. */
    public void finish(long timeUs) {
        if (seenCalls > toldCalls) {
            tell(timeUs);
        }
    }

    private void tell(long timeUs) {
        toldCalls = seenCalls;
        event.describe(models.finder, models.radar);
        reporter.finder(timeUs, event);
    }
}
