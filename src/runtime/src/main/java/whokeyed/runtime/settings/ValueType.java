package whokeyed.runtime.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The values that a setting can have, and how they are read and written. */
public sealed interface ValueType<T> {
    /** What stands for the value in help text. */
    String label();

    /**
     * Returns the value that a number, a word or a text stands for, and refuses what is not one of this type's.
     *
     * @param where what to call it in the message: its flag, or its file and line
     */
    T read(Object raw, String where);

    /** A value as the user would write it. */
    String show(T value);

    /** A value as a recording's header holds it, where a choice or a whole number is a floating-point number. */
    String stored(T value);

    /** A real number within limits. */
    record Real(String label, double min, double max) implements ValueType<Double> {
        @Override
        public Double read(Object raw, String where) {
            return within(raw, min, max, false, where);
        }

        @Override
        public String show(Double value) {
            return plain(value);
        }

        @Override
        public String stored(Double value) {
            return value.toString();
        }
    }

    /** A whole number within limits. */
    record Whole(int min, int max) implements ValueType<Integer> {
        @Override
        public String label() {
            return "N";
        }

        @Override
        public Integer read(Object raw, String where) {
            return (int) within(raw, min, max, true, where);
        }

        @Override
        public String show(Integer value) {
            return value.toString();
        }

        @Override
        public String stored(Integer value) {
            return Double.toString(value);
        }
    }

    /** One of an enum's constants, by its name in any letter case. Recordings hold its place, so new ones go last. */
    record Choice<E extends Enum<E>>(List<E> choices) implements ValueType<E> {
        @Override
        public String label() {
            return choices.stream().map(Enum::name).collect(Collectors.joining("|"));
        }

        @Override
        public E read(Object raw, String where) {
            if (raw instanceof Number) {
                return choices.get(new Whole(0, choices.size() - 1).read(raw, where));
            }
            String word = raw.toString().strip().toUpperCase(Locale.ROOT);
            return choices.stream()
                    .filter(choice -> choice.name().equals(word))
                    .findAny()
                    .orElseThrow(() -> new BadInputException(
                            where + " is " + raw + ", but must be one of " + label().replace("|", ", ")));
        }

        @Override
        public String show(E value) {
            return value.name();
        }

        @Override
        public String stored(E value) {
            return Double.toString(choices.indexOf(value));
        }
    }

    /** A short text that fits on a line of a recording's header. */
    record Text() implements ValueType<String> {
        @Override
        public String label() {
            return "TEXT";
        }

        @Override
        public String read(Object raw, String where) {
            if (!raw.toString().matches("[ -~]{1,40}")) {
                throw new BadInputException(where + " must be 1 to 40 printable ASCII characters");
            }
            return raw.toString();
        }

        @Override
        public String show(String value) {
            return value;
        }

        @Override
        public String stored(String value) {
            return value;
        }
    }

    /** A radio frequency in hertz. It is written as a marine channel's number, in megahertz, or in hertz. */
    record Frequency() implements ValueType<Long> {
        private static final double LOWEST_HZ = 1e4;
        private static final double HIGHEST_HZ = 4e9;

        @Override
        public String label() {
            return "FREQUENCY";
        }

        @Override
        public Long read(Object raw, String where) {
            String text = raw.toString().strip();
            double value = raw instanceof Number number
                    ? number.doubleValue()
                    : text.matches("\\d{1,12}(\\.\\d{1,9})?") ? Double.parseDouble(text) : Double.NaN;
            long channel = text.matches("\\d{1,4}") ? MarineChannels.hertz((int) value) : MarineChannels.NONE;
            double hertz = channel != MarineChannels.NONE ? channel : value < LOWEST_HZ ? value * 1e6 : value;
            if (!(hertz >= LOWEST_HZ && hertz <= HIGHEST_HZ)) {
                throw new BadInputException(where + " is " + text + ", but must be a marine channel such as 16, or a"
                        + " frequency up to 4 GHz such as 121.5 or 121500000");
            }
            return Math.round(hertz);
        }

        @Override
        public String show(Long value) {
            return value.toString();
        }

        @Override
        public String stored(Long value) {
            return value.toString();
        }
    }

    /** Several frequencies, as a list or with commas between them. */
    record Frequencies(int most) implements ValueType<List<Long>> {
        @Override
        public String label() {
            return "FREQUENCY,...";
        }

        @Override
        public List<Long> read(Object raw, String where) {
            List<?> items =
                    raw instanceof List<?> list ? list : List.of(raw.toString().split(",", -1));
            if (items.isEmpty() || items.size() > most) {
                throw new BadInputException(where + " must name 1 to " + most + " channels");
            }
            return items.stream().map(item -> new Frequency().read(item, where)).toList();
        }

        @Override
        public String show(List<Long> value) {
            return value.stream().map(String::valueOf).collect(Collectors.joining(","));
        }

        @Override
        public String stored(List<Long> value) {
            return show(value);
        }
    }

    private static double within(Object raw, double min, double max, boolean whole, String where) {
        double value = raw instanceof Number number ? number.doubleValue() : Double.NaN;
        if (!(value >= min && value <= max) || (whole && value != Math.rint(value))) {
            throw new BadInputException(where + " is " + plain(value) + ", but must be a " + (whole ? "whole " : "")
                    + "number from " + plain(min) + " to " + plain(max));
        }
        return value;
    }

    private static String plain(double value) {
        boolean modest = value == 0 || (Math.abs(value) >= 1e-9 && Math.abs(value) < 1e12);
        return modest ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
