package whokeyed.runtime.settings;

import java.util.Optional;

/**
 * Where the station is, and what it has room for. What is empty is left to the sensors, or learned.
 *
 * @param variationDeg east positive
 */
public record StationSettings(
        Optional<Double> latDeg,
        Optional<Double> lonDeg,
        Optional<Double> headingDeg,
        Optional<Double> variationDeg,
        Optional<Integer> ownMmsi,
        Optional<Double> radarSigmaDeg,
        int maxTargets,
        int stepUs) {
    /** Refuses a value outside its limits, and half a position. */
    public StationSettings {
        latDeg.ifPresent(Setting.LAT::check);
        lonDeg.ifPresent(Setting.LON::check);
        headingDeg.ifPresent(Setting.HEADING::check);
        variationDeg.ifPresent(Setting.VARIATION::check);
        ownMmsi.ifPresent(Setting.OWN_MMSI::check);
        radarSigmaDeg.ifPresent(Setting.RADAR_SIGMA::check);
        Setting.MAX_TARGETS.check(maxTargets);
        Setting.STEP_US.check(stepUs);
        requireWholePosition(latDeg.isPresent(), lonDeg.isPresent());
    }

    static StationSettings of(Settings settings) {
        return new StationSettings(
                settings.given(Setting.LAT),
                settings.given(Setting.LON),
                settings.given(Setting.HEADING),
                settings.given(Setting.VARIATION),
                settings.given(Setting.OWN_MMSI),
                settings.given(Setting.RADAR_SIGMA),
                settings.get(Setting.MAX_TARGETS),
                settings.get(Setting.STEP_US));
    }

    static void requireWholePosition(boolean hasLat, boolean hasLon) {
        if (hasLat != hasLon) {
            throw new BadInputException("--lat and --lon go together: give both, or neither");
        }
    }
}
