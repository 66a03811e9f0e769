package whokeyed.runtime.finders;

import java.util.stream.Stream;
import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.output.FinderEvent;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Decides when what has been learned of one finder is news. */
final class FinderReports {

    /** So many calls are told of one by one, and later ones in groups of so many. */
    private static final int CALLS_PER_REPORT = 10;

    private static final long OFFSET_WORTH_TELLING = Q32.of(1.5 * 1.5);

    private final Name name;
    private final FinderModel model;
    private final RadarNoise radar;
    private final Reporter reporter;
    private final FinderEvent event;
    private final SettingsAudit audit;
    private long seenCalls;
    private long toldCalls;
    private long nextOffsetCalls = CALLS_PER_REPORT;

    FinderReports(Settings settings, Name name, FinderModel model, RadarNoise radar, Reporter reporter) {
        this.name = name;
        this.model = model;
        this.radar = radar;
        this.reporter = reporter;
        event = new FinderEvent(
                name,
                Stream.of(Setting.values())
                        .filter(setting -> setting.isLearned() && settings.has(setting))
                        .map(Setting::key)
                        .toList());
        audit = new SettingsAudit(settings, name, model, radar, reporter);
    }

    /** The run has begun, perhaps with what an earlier one learned. */
    void start(long timeUs, boolean restored, boolean oneOfSeveral) {
        event.oneOfSeveral = oneOfSeveral;
        toldCalls = 0;
        nextOffsetCalls = CALLS_PER_REPORT;
        seenCalls = model.calls();
        if (restored) {
            tell(timeUs);
        }
    }

    /** One finder alone is to audit the settings that all share. */
    void afterCall(long timeUs, boolean oneOfSeveral, boolean auditsShared) {
        event.oneOfSeveral = oneOfSeveral;
        long calls = model.calls();
        if (calls == seenCalls) {
            return;
        }
        seenCalls = calls;
        if (calls <= CALLS_PER_REPORT || calls % CALLS_PER_REPORT == 0) {
            tell(timeUs);
        }
        Calibration free = model.unconstrained();
        if (calls >= nextOffsetCalls && free.offsetVariance() < OFFSET_WORTH_TELLING) {
            nextOffsetCalls = calls + CALLS_PER_REPORT;
            reporter.mounting(timeUs, name, free.estimate().offset(), Elementary.sqrt(free.offsetVariance()), calls);
        }
        audit.check(oneOfSeveral, auditsShared);
    }

    /** The input has ended. */
    void finish(long timeUs) {
        if (seenCalls > toldCalls) {
            tell(timeUs);
        }
    }

    private void tell(long timeUs) {
        toldCalls = seenCalls;
        event.describe(model, radar);
        reporter.finder(timeUs, event);
    }
}
