package whokeyed.cli.filter;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rate and the first sample's time, where an instrument states them among its settings. */
record Timebase(double rateHz, double startS) {
    private static final String UNIT = "(?:_(?<unit>[a-z]+)(?:_s)?)?";
    private static final Pattern INTERVAL = Pattern.compile("(?:(?:x_?|time_?)?incr(?:ement)?|dt|delta_?[xt]"
            + "|(?:sampl(?:e|ing)|time)_?(?:interval|period|step))" + UNIT);
    private static final Pattern RATE = Pattern.compile("(?:sampl(?:e|ing)_?(?:rate|freq(?:uency)?)|fs)" + UNIT);
    private static final Pattern START = Pattern.compile("(?:start|[xt]0|x_?(?:zero|origin))" + UNIT);
    private static final Pattern QUANTITY =
            Pattern.compile("(?<number>[-+]?\\d*[.,]?\\d+(?:[eE][-+]?\\d+)?) *(?<unit>\\p{L}*)(?:/s)?");
    private static final Pattern DOUBTFUL_COMMA = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final Pattern PER_SECOND = Pattern.compile("([kmg]?)(?:hz|sa?|sps|samples)?");

    static Optional<Timebase> of(Map<String, String> settings) {
        double startS = quantity(settings, START, Timebase::seconds).orElse(0.0);
        return quantity(settings, INTERVAL, Timebase::seconds)
                .map(interval -> 1 / interval)
                .or(() -> quantity(settings, RATE, Timebase::hertz))
                .filter(hz -> hz >= 1 / LevelSettings.LARGEST && hz <= LevelSettings.LARGEST)
                .map(hz -> new Timebase(Model.round(hz, hz), startS));
    }

    /** The first setting of such a name with a number in a known unit, which may follow the name or the number. */
    private static Optional<Double> quantity(Map<String, String> settings, Pattern key, ToDoubleFunction<String> size) {
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            Matcher name = key.matcher(setting.getKey());
            Matcher value = QUANTITY.matcher(setting.getValue());
            if (name.matches()
                    && value.matches()
                    && !DOUBTFUL_COMMA.matcher(value.group("number")).matches()) {
                String unit = name.group("unit") == null ? value.group("unit") : name.group("unit");
                double quantity = Double.parseDouble(value.group("number").replace(',', '.'))
                        * size.applyAsDouble(unit.toLowerCase(Locale.ROOT));
                if (Double.isFinite(quantity)) {
                    return Optional.of(quantity);
                }
            }
        }
        return Optional.empty();
    }

    private static double seconds(String unit) {
        return unit.isEmpty() ? 1 : 1 / TimeUnits.perSecond(unit).orElse(Double.NaN);
    }

    private static double hertz(String unit) {
        Matcher known = PER_SECOND.matcher(unit);
        if (!known.matches()) {
            return Double.NaN;
        }
        return known.group(1).isEmpty() ? 1 : Math.pow(1000, 1 + "kmg".indexOf(known.group(1)));
    }
}
