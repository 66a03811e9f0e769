package whokeyed.cli.filter;

import java.util.OptionalDouble;

/** The units of time, as headers and settings spell them. */
final class TimeUnits {
    private TimeUnits() {}

    /** How many of a unit, in lower case, make a second. */
    static OptionalDouble perSecond(String unit) {
        double perSecond = switch (unit) {
            case "ps" -> 1e12;
            case "ns", "nsec", "nanos", "nanosecond", "nanoseconds" -> 1e9;
            case "us", "µs", "μs", "usec", "micros", "microsecond", "microseconds" -> 1e6;
            case "ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds" -> 1e3;
            case "s", "sec", "secs", "second", "seconds", "sek", "sekunden" -> 1;
            case "min", "mins", "minute", "minutes", "minuten" -> 1.0 / 60;
            case "h", "hr", "hrs", "hour", "hours", "std", "stunden" -> 1.0 / 3600;
            case "d", "day", "days" -> 1.0 / 86_400;
            default -> 0;
        };
        return perSecond > 0 ? OptionalDouble.of(perSecond) : OptionalDouble.empty();
    }
}
