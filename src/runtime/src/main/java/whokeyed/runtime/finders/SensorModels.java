package whokeyed.runtime.finders;

import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.settings.Settings;

/** The models of the finder and the radar, which outlive the process. */
public final class SensorModels implements LearnedState, StateCursor.Persistent {
    private final StateCursor cursor;
    private boolean restored;

    public final FinderModel finder;
    public final RadarNoise radar;

    public SensorModels(Settings settings, Q32 q) {
        finder = new FinderModel(settings.finder(), q);
        radar = new RadarNoise(settings.station().radarSigmaDeg().orElse(Double.NaN), q);
        cursor = new StateCursor(this);
    }

    boolean wasRestored() {
        return restored;
    }

    @Override
    public int words() {
        return cursor.length();
    }

    @Override
    public long revision() {
        return finder.calls();
    }

    @Override
    public void save(long[] into) {
        cursor.save(into);
    }

    @Override
    public void restore(long[] from) {
        cursor.restore(from);
        restored = true;
    }

    @Override
    public void walk(StateCursor walking) {
        finder.walk(walking);
        radar.walk(walking);
    }
}
