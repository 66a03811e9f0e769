package whokeyed.runtime.settings;

import java.util.Optional;
import whokeyed.dsp.association.Smoothing;

/**
 * How the station opens, closes and scores calls.
 *
 * @param untracked the share of callers that no sensor tracks, or empty to learn it
 * @param gapS the silence that ends a call, or empty to follow each finder's pace
 */
public record CallSettings(
        Smoothing smoothing, Optional<Double> untracked, Optional<Double> gapS, double shortestS, int carrierChannel) {
    /** The most radio channels that are followed at once, each with one call. */
    public static final int MOST_OPEN = 32;

    /** Refuses a value outside its limits. */
    public CallSettings {
        untracked.ifPresent(Setting.UNTRACKED::check);
        gapS.ifPresent(Setting.CALL_GAP::check);
        Setting.SHORTEST_CALL.check(shortestS);
        Setting.CARRIER_CHANNEL.check(carrierChannel);
    }

    static CallSettings of(Settings settings) {
        return new CallSettings(
                settings.get(Setting.SMOOTHING),
                settings.given(Setting.UNTRACKED),
                settings.given(Setting.CALL_GAP),
                settings.get(Setting.SHORTEST_CALL),
                settings.get(Setting.CARRIER_CHANNEL));
    }

    /** The gap that was given, or else that of a fast finder. */
    public long gapUs() {
        return Math.round(gapS.orElse(1.0) * 1e6);
    }

    public long shortestUs() {
        return Math.round(shortestS * 1e6);
    }
}
