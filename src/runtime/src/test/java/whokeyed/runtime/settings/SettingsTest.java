package whokeyed.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.association.Smoothing;

class SettingsTest {
    @Test
    void aValueIsKeptAsItsSettingsTypeHoweverItWasWritten() {
        Settings typed = new Settings(Map.of(Setting.SMOOTHING, Smoothing.DS, Setting.LAG, 3, Setting.HUM, 50.0));
        assertThat(new Settings(Map.of(Setting.SMOOTHING, " ds", Setting.LAG, 3.0, Setting.HUM, 50L)))
                .isEqualTo(typed);
        assertThat(new Settings(Map.of(Setting.SMOOTHING, 2.0)).calls().smoothing())
                .isEqualTo(Smoothing.DS);
    }

    @Test
    void keysAreDistinctAndDefaultsAreWithinTheirLimits() {
        for (Setting<?> setting : Setting.values()) {
            assertThat(Setting.withKey(setting.key())).containsSame(setting);
            setting.fallback()
                    .ifPresent(value -> assertThat(setting.check(value)).isEqualTo(value));
        }
    }

    @Test
    void recordingsHoldAChoiceByItsPlace() {
        assertThat(Setting.SMOOTHING.type().label()).startsWith("RDS|RS|DS|NS");
        assertThat(Setting.AGRELO_ZERO.type().label()).startsWith("AHEAD|NONE");
        assertThat(Setting.DF_REFERENCE.type().label()).startsWith("RELATIVE|TRUE|MAGNETIC");
        assertThat(Setting.SMOOTHING.type().stored(Smoothing.RS)).isEqualTo("1.0");
    }

    @Test
    void aChannelsOwnSettingsCompleteTheCommonOnes() {
        Settings settings = new Settings(Map.of(Setting.LOW, 1, Setting.SIGMA, 2), Map.of(1, Map.of(Setting.HIGH, 9)));
        assertThat(settings.levelChannel(1).levels()).contains(new LevelChannelSettings.Levels(1, 9, 2, 2));
        assertThatThrownBy(() -> settings.levelChannel(0)).hasMessageContaining("go together");
    }

    @Test
    void aRecordRefusesWhatItsFlagWould() {
        assertThatThrownBy(() -> new CallSettings(Smoothing.RS, Optional.empty(), Optional.of(1.0), 0, 64))
                .hasMessage("--carrier-channel is 64, but must be a whole number from 0 to 63");
    }
}
