package whokeyed.runtime.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import whokeyed.dsp.finder.FinderSettings;

/**
 * The settings that were given. The rest have their defaults. The pipeline reads them as records, one for each thing
 * that they describe. Those are made when asked for, since flags that override a recording's need not be complete.
 *
 * @param values numbers, words or texts, each of which is checked and kept as its setting's type
 * @param byChannel what differs for single level channels, by their number
 * @param finders the finders that have tables, in the order of the file
 */
public record Settings(
        Map<Setting<?>, ?> values, Map<Integer, ? extends Map<Setting<?>, ?>> byChannel, List<FinderTable> finders) {
    /** Lag times channels. At 88 bytes each, that is 46 MB. */
    private static final int MOST_HELD_SAMPLES = 1 << 19;

    /** Refuses a value outside its limits. */
    public Settings {
        values = checked(values);
        StationSettings.requireWholePosition(values.containsKey(Setting.LAT), values.containsKey(Setting.LON));
        Map<Integer, Map<Setting<?>, ?>> channels = new HashMap<>();
        byChannel.forEach((channel, own) -> channels.put(channel, checked(own)));
        byChannel = Map.copyOf(channels);
        finders = List.copyOf(finders);
        if (finders.size() > FinderTable.MOST) {
            throw new BadInputException(
                    "there are " + finders.size() + " [finder] tables, and the most is " + FinderTable.MOST);
        }
    }

    /** Settings with no finder's table. */
    public Settings(Map<Setting<?>, ?> values, Map<Integer, ? extends Map<Setting<?>, ?>> byChannel) {
        this(values, byChannel, List.of());
    }

    /** Settings that are the same for every channel. */
    public Settings(Map<Setting<?>, ?> values) {
        this(values, Map.of());
    }

    public StationSettings station() {
        return StationSettings.of(this);
    }

    public DirectionFinderSettings directionFinder() {
        return DirectionFinderSettings.of(this);
    }

    /** The described sentences that a port may carry. Where two start alike, the earlier counts. */
    public List<SentenceSettings> sentences(String port) {
        List<SentenceSettings> described = new ArrayList<>();
        finders.stream().filter(table -> table.isOn(port)).forEach(table -> described.add(sentence(table)));
        int ofPort = described.size();
        described.add(SentenceSettings.of(this));
        for (FinderTable table : finders) {
            SentenceSettings own = sentence(table);
            if (table.port().isEmpty()) {
                if (described.stream()
                        .skip(ofPort)
                        .anyMatch(other -> other.prefix().equals(own.prefix())
                                && !other.equals(own)
                                && own.start().isPresent())) {
                    throw new BadInputException("[finder." + table.name() + "] describes " + own.prefix()
                            + " in another way than it is described elsewhere; give that finder a port");
                }
                described.add(own);
            }
        }
        return described.stream()
                .filter(sentence -> sentence.start().isPresent())
                .distinct()
                .toList();
    }

    private SentenceSettings sentence(FinderTable table) {
        try {
            return SentenceSettings.of(
                    table.values().containsKey(Setting.DF_SENTENCE) ? new Settings(table.values()) : forFinder(table));
        } catch (BadInputException e) {
            throw new BadInputException("[finder." + table.name() + "]: " + e.getMessage(), e);
        }
    }

    /** The settings as one finder sees them. */
    public Settings forFinder(FinderTable table) {
        return new Settings(merged(values, table.values()));
    }

    /** The settings as the first finder on a port sees them. */
    public Settings forPort(String port) {
        return finders.stream()
                .filter(table -> table.isOn(port))
                .findFirst()
                .map(this::forFinder)
                .orElse(this);
    }

    /** The radio channel of a level channel. One that is given for all is the carrier channel's. */
    public Optional<Long> frequencyOf(int channel) {
        Map<Setting<?>, ?> own = byChannel.get(channel);
        boolean has = channel == get(Setting.CARRIER_CHANNEL) || (own != null && own.containsKey(Setting.FREQUENCY));
        return has ? forChannel(channel).given(Setting.FREQUENCY) : Optional.empty();
    }

    /** How many radio channels there is room for: those that are followed, and one for bearings with no frequency. */
    public int radioChannels() {
        return 1
                + Math.min(
                        get(Setting.MAX_CALLS),
                        given(Setting.FOLLOW).map(List::size).orElse(CallSettings.MOST_OPEN));
    }

    public CallSettings calls() {
        return CallSettings.of(this);
    }

    /** A level channel's own settings, over those of all channels. */
    public LevelChannelSettings levelChannel(int channel) {
        return LevelChannelSettings.of(forChannel(channel));
    }

    /** What is given of the model that scores the finder's bearings. */
    public FinderSettings finder() {
        return directionFinder().model(calls().untracked());
    }

    /** The settings as one level channel sees them. */
    public Settings forChannel(int channel) {
        Map<Setting<?>, ?> own = byChannel.get(channel);
        return byChannel.isEmpty() ? this : new Settings(own == null ? values : merged(values, own));
    }

    /** How many level channels there is room for: as many as were asked for, or else as the lag allows. */
    public int channels() {
        int most = MOST_HELD_SAMPLES / Math.max(1, get(Setting.LAG));
        int channels = given(Setting.CHANNELS).orElse(Math.min(get(Setting.CHANNELS), most));
        if (most == 0 || channels > most) {
            throw new BadInputException("--lag times --channels can be " + MOST_HELD_SAMPLES + " at most; lower one");
        }
        if (get(Setting.CARRIER_CHANNEL) >= channels) {
            throw new BadInputException("--carrier-channel must be below --channels, which is " + channels);
        }
        return channels;
    }

    public boolean has(Setting<?> setting) {
        return values.containsKey(setting);
    }

    /** The value, if it was given. */
    public <T> Optional<T> given(Setting<T> setting) {
        Object value = values.get(setting);
        return value == null ? Optional.empty() : Optional.of(setting.check(value));
    }

    /** The given value or else the default, if there is either. */
    public <T> Optional<T> find(Setting<T> setting) {
        return given(setting).or(setting::fallback);
    }

    /** The value of a setting that has a default, or that is known to have been given. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new IllegalStateException(setting.flag() + " has no default"));
    }

    /** The given value or else the default, as the user would write it. */
    public <T> Optional<String> shown(Setting<T> setting) {
        return find(setting).map(setting.type()::show);
    }

    /** These settings, with one given another value. */
    public <T> Settings with(Setting<T> setting, T value) {
        return new Settings(merged(values, Map.of(setting, value)), byChannel, finders);
    }

    /** These settings, with whatever the others give in their place. */
    public Settings overriddenBy(Settings others) {
        Map<Integer, Map<Setting<?>, ?>> channels = new HashMap<>(byChannel);
        channels.putAll(others.byChannel);
        return new Settings(
                merged(values, others.values), channels, others.finders.isEmpty() ? finders : others.finders);
    }

    private static Map<Setting<?>, Object> merged(Map<Setting<?>, ?> under, Map<Setting<?>, ?> over) {
        Map<Setting<?>, Object> merged = new HashMap<>(under);
        merged.putAll(over);
        return merged;
    }

    /** In the settings' order, so that the same fault is named first on every run. */
    static Map<Setting<?>, Object> checked(Map<Setting<?>, ?> raw) {
        Map<Setting<?>, Object> checked = new HashMap<>();
        for (Setting<?> setting : Setting.values()) {
            Object value = raw.get(setting);
            if (value != null) {
                checked.put(setting, setting.check(value));
            }
        }
        return Map.copyOf(checked);
    }
}
