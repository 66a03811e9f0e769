package whokeyed.runtime.settings;

import java.util.Optional;
import whokeyed.dsp.association.Smoothing;

/**
 * How the station opens, closes and scores calls.
 *
 * @param untracked the share of callers that no sensor tracks, or empty to learn it
 */
public record CallSettings(
        Smoothing smoothing, Optional<Double> untracked, double gapS, double shortestS, int carrierChannel) {
    /** The most radio channels that are followed at once, each with one call. */
    public static final int MOST_OPEN = 32;

    /** Refuses a value outside its limits. */
    public CallSettings {
        untracked.ifPresent(Setting.UNTRACKED::check);
        Setting.CALL_GAP.check(gapS);
        Setting.SHORTEST_CALL.check(shortestS);
        Setting.CARRIER_CHANNEL.check(carrierChannel);
    }

    static CallSettings of(Settings settings) {
        return new CallSettings(
                settings.get(Setting.SMOOTHING),
                settings.given(Setting.UNTRACKED),
                settings.get(Setting.CALL_GAP),
                settings.get(Setting.SHORTEST_CALL),
                settings.get(Setting.CARRIER_CHANNEL));
    }

    public long gapUs() {
        return Math.round(gapS * 1e6);
    }

    public long shortestUs() {
        return Math.round(shortestS * 1e6);
    }
}
