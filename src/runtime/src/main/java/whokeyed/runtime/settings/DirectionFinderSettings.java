package whokeyed.runtime.settings;

import java.util.Optional;
import whokeyed.dsp.finder.FinderSettings;

/** A direction finder's errors, which are learned where they are empty, and its mounting. */
public record DirectionFinderSettings(
        Optional<Double> sigmaDeg,
        Optional<Double> siteSigmaDeg,
        Optional<Double> offsetDeg,
        double forwardM,
        double starboardM,
        int batch) {
    /** Refuses a value outside its limits. */
    public DirectionFinderSettings {
        sigmaDeg.ifPresent(Setting.DF_SIGMA::check);
        siteSigmaDeg.ifPresent(Setting.DF_SITE_SIGMA::check);
        offsetDeg.ifPresent(Setting.DF_OFFSET::check);
        Setting.DF_FORWARD.check(forwardM);
        Setting.DF_STARBOARD.check(starboardM);
        Setting.BATCH.check(batch);
    }

    static DirectionFinderSettings of(Settings settings) {
        return new DirectionFinderSettings(
                settings.given(Setting.DF_SIGMA),
                settings.given(Setting.DF_SITE_SIGMA),
                settings.given(Setting.DF_OFFSET),
                settings.get(Setting.DF_FORWARD),
                settings.get(Setting.DF_STARBOARD),
                settings.get(Setting.BATCH));
    }

    FinderSettings model(Optional<Double> untracked) {
        return new FinderSettings(
                sigmaDeg.orElse(Double.NaN),
                siteSigmaDeg.orElse(Double.NaN),
                offsetDeg.orElse(Double.NaN),
                untracked.orElse(Double.NaN));
    }
}
