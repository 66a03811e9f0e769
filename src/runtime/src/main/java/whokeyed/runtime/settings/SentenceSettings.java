package whokeyed.runtime.settings;

import java.util.Optional;

/** A finder's sentence as the user has described it. Fields count from 1, after the address. */
public record SentenceSettings(
        Optional<String> start,
        Optional<Integer> bearingField,
        BearingReference reference,
        Optional<Integer> validField,
        Optional<String> validText,
        Optional<Integer> levelField,
        Optional<Double> minLevel,
        Optional<Integer> frequencyField) {
    /** Refuses a value outside its limits, and one that means nothing without another. */
    public SentenceSettings {
        requireWith(Setting.DF_SENTENCE, start, Setting.DF_BEARING_FIELD, bearingField);
        requireWith(Setting.DF_BEARING_FIELD, bearingField, Setting.DF_SENTENCE, start);
        requireWith(Setting.DF_VALID_FIELD, validField, Setting.DF_SENTENCE, start);
        requireWith(Setting.DF_VALID_TEXT, validText, Setting.DF_VALID_FIELD, validField);
        requireWith(Setting.DF_LEVEL_FIELD, levelField, Setting.DF_SENTENCE, start);
        requireWith(Setting.DF_LEVEL_FIELD, levelField, Setting.DF_MIN_LEVEL, minLevel);
        requireWith(Setting.DF_MIN_LEVEL, minLevel, Setting.DF_LEVEL_FIELD, levelField);
        requireWith(Setting.DF_FREQUENCY_FIELD, frequencyField, Setting.DF_SENTENCE, start);
        if (start.isPresent() && prefixOf(start.get()).isEmpty()) {
            throw new BadInputException("--df-sentence must hold the sentence's address, such as $PABCD");
        }
    }

    static SentenceSettings of(Settings settings) {
        return new SentenceSettings(
                settings.given(Setting.DF_SENTENCE),
                settings.given(Setting.DF_BEARING_FIELD),
                settings.get(Setting.DF_REFERENCE),
                settings.given(Setting.DF_VALID_FIELD),
                settings.given(Setting.DF_VALID_TEXT),
                settings.given(Setting.DF_LEVEL_FIELD),
                settings.given(Setting.DF_MIN_LEVEL),
                settings.given(Setting.DF_FREQUENCY_FIELD));
    }

    /** The start without its dollar sign or last comma. It is empty when no sentence is described. */
    public String prefix() {
        return prefixOf(start.orElse(""));
    }

    private static String prefixOf(String start) {
        return start.strip().replaceAll("^[$!]|,$", "");
    }

    private static <T> void requireWith(
            Setting<T> setting, Optional<T> value, Setting<?> needed, Optional<?> neededValue) {
        value.ifPresent(setting::check);
        if (value.isPresent() && neededValue.isEmpty()) {
            throw new BadInputException(setting.flag() + " needs " + needed.flag() + " as well");
        }
    }
}
