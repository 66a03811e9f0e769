package whokeyed.cli.reconcile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import whokeyed.runtime.settings.BadInputException;

/** What a motion record may hold: the names of its columns, and the unit in which it is written out. */
enum Quantity {
    TIME("--time-unit", "s", "time|t|timestamp"),
    RATES("--rate-unit", "rad_s", "p|roll_rate|gyro_x", "q|pitch_rate|gyro_y", "r|yaw_rate|gyro_z"),
    ATTITUDE("--angle-unit", "deg", "roll", "pitch", "yaw|heading"),
    ACCELERATION("--accel-unit", "m_s2", "ax|accel_x", "ay|accel_y", "az|accel_z"),
    VELOCITY("--velocity-unit", "m_s", "vn|north|v_north", "ve|east|v_east", "vd|down|v_down"),
    HEIGHT("--height-unit", "m", "height|altitude|alt|h");

    private static final double DEGREE = Math.PI / 180;

    final String flag;
    final String unit;
    private final String names;

    Quantity(String flag, String unit, String... names) {
        this.flag = flag;
        this.unit = unit;
        this.names = String.join(",", names);
    }

    /** For each axis, its names between bars. */
    List<String> axes() {
        return List.of(names.split(",", -1));
    }

    String axisName(int axis) {
        return axes().get(axis).replaceFirst("\\|.*", "");
    }

    String header() {
        return names.replaceAll("\\|[^,]*", "").replace(",", "_" + unit + ",") + "_" + unit;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Each unit in seconds, metres and radians. */
    Map<String, Double> units() {
        return switch (this) {
            case TIME -> Map.of("s", 1.0, "sec", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9);
            case RATES -> Map.of("rad_s", 1.0, "deg_s", DEGREE, "dps", DEGREE);
            case ATTITUDE -> Map.of("rad", 1.0, "deg", DEGREE, "degrees", DEGREE);
            case ACCELERATION -> Map.of("m_s2", 1.0, "m_s_2", 1.0, "g", 9.80665, "ft_s2", 0.3048);
            case VELOCITY -> Map.of("m_s", 1.0, "kn", 1852.0 / 3600, "km_h", 1 / 3.6, "ft_s", 0.3048);
            case HEIGHT -> Map.of("m", 1.0, "ft", 0.3048);
        };
    }

    /** The size of a unit, as a flag or a header gives it. */
    double scale(String name) {
        Double scale = units().get(name.toLowerCase(Locale.ROOT).replace('/', '_'));
        if (scale == null) {
            throw new BadInputException(flag + " " + name + ": unknown unit; give one of " + unitNames());
        }
        return scale;
    }

    String unitNames() {
        return units().keySet().stream().sorted().collect(Collectors.joining(", "));
    }

    /** From seconds, metres and radians to the unit that is written. */
    double written(double value) {
        return value / scale(unit);
    }
}
