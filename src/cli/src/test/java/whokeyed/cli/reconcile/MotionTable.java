package whokeyed.cli.reconcile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** A sensor's file, in which faults can be planted. Column 0 is the time. */
record MotionTable(String header, List<double[]> rows) {
    static MotionTable read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return new MotionTable(
                lines.get(0),
                lines.stream()
                        .skip(1)
                        .map(line -> Arrays.stream(line.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList());
    }

    /** A boat that rolls, pitches, weaves and heaves for 40 s: rates, attitude, acceleration, velocity and height. */
    static List<MotionTable> boat(long seed, double liveliness) {
        Random random = new Random(seed);
        double[] phase = random.doubles(6, 0, 6.28).toArray();
        double[] size = {0.2, 0.12, 0.6, 3, 4, 2.5};
        double[] speed = {1.1, 0.8, 0.27, 0.41, 0.33, 0.6};
        DoubleFunction<double[]> state = t -> {
            double[] x = new double[6];
            Arrays.setAll(
                    x,
                    i -> liveliness
                            * size[i]
                            * (Math.sin(speed[i] * t + phase[i]) + 0.3 * Math.sin(1.7 * speed[i] * t)));
            return x;
        };
        DoubleFunction<double[]> slope = t -> {
            double[] before = state.apply(t - 1e-4);
            double[] x = state.apply(t + 1e-4);
            Arrays.setAll(x, i -> (x[i] - before[i]) / 2e-4);
            return x;
        };
        DoubleFunction<double[]> height = t -> new double[] {
            50
                    + liveliness
                            * size[5]
                            / speed[5]
                            * (Math.cos(speed[5] * t + phase[5]) + 0.3 / 1.7 * Math.cos(1.7 * speed[5] * t))
        };
        return List.of(
                sampled("p_rad_s,q_rad_s,r_rad_s", 20, 0.003, random, t -> rates(state.apply(t), slope.apply(t))),
                sampled(
                        "roll_deg,pitch_deg,yaw_deg",
                        5,
                        0.2,
                        random,
                        t -> Arrays.stream(state.apply(t), 0, 3)
                                .map(Math::toDegrees)
                                .toArray()),
                sampled("ax_m_s2,ay_m_s2,az_m_s2", 20, 0.05, random, t -> force(state.apply(t), slope.apply(t))),
                sampled("vn_m_s,ve_m_s,vd_m_s", 4, 0.05, random, t -> Arrays.copyOfRange(state.apply(t), 3, 6)),
                sampled("height_m", 4, 0.2, random, height));
    }

    private static double[] rates(double[] x, double[] d) {
        return new double[] {
            0.01 + d[0] - d[2] * Math.sin(x[1]),
            -0.02 + d[1] * Math.cos(x[0]) + d[2] * Math.sin(x[0]) * Math.cos(x[1]),
            0.005 - d[1] * Math.sin(x[0]) + d[2] * Math.cos(x[0]) * Math.cos(x[1])
        };
    }

    private static double[] force(double[] x, double[] d) {
        double[] f = {d[3], d[4], d[5] - 9.80665};
        for (int axis = 2; axis >= 0; axis--) {
            double a = f[(axis + 1) % 3];
            double b = f[(axis + 2) % 3];
            f[(axis + 1) % 3] = a * Math.cos(x[axis]) + b * Math.sin(x[axis]);
            f[(axis + 2) % 3] = b * Math.cos(x[axis]) - a * Math.sin(x[axis]);
        }
        return f;
    }

    private static MotionTable sampled(
            String columns, int hertz, double noise, Random random, DoubleFunction<double[]> truth) {
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i <= 40 * hertz; i++) {
            double time = (double) i / hertz;
            double[] values = truth.apply(time);
            double[] row = new double[values.length + 1];
            Arrays.setAll(row, n -> n == 0 ? time : values[n - 1] + noise * random.nextGaussian());
            rows.add(row);
        }
        return new MotionTable("time_s," + columns, rows);
    }

    /** Plants "times 1 3 FACTOR", "plus 0 0 AMOUNT" or "hold 3 3 FROM_TIME" on a range of columns, or "swap 1 2". */
    MotionTable with(String fault) {
        String[] words = fault.split(" ", -1);
        int from = Integer.parseInt(words[1]);
        int to = Integer.parseInt(words[2]);
        double value = words.length > 3 ? Double.parseDouble(words[3]) : 0;
        double[] held = rows.stream().filter(row -> row[0] >= value).findFirst().orElse(rows.get(0));
        Consumer<double[]> edit = row -> {
            double[] was = row.clone();
            for (int i = from; i <= to; i++) {
                row[i] = switch (words[0]) {
                    case "times" -> was[i] * value;
                    case "plus" -> was[i] + value;
                    case "hold" -> was[0] >= value ? held[i] : was[i];
                    case "swap" -> was[from + to - i];
                    default -> throw new IllegalArgumentException(fault);
                };
            }
        };
        List<double[]> edited = rows.stream().map(double[]::clone).toList();
        edited.forEach(edit);
        return new MotionTable(header, edited);
    }

    /** The time, and the columns from this one on. */
    MotionTable from(String column) {
        List<String> names = List.of(header.split(",", -1));
        int first = names.indexOf(column);
        List<double[]> kept = new ArrayList<>();
        for (double[] row : rows) {
            double[] cut = Arrays.copyOfRange(row, first - 1, row.length);
            cut[0] = row[0];
            kept.add(cut);
        }
        return new MotionTable(names.get(0) + header.substring(header.indexOf("," + column)), kept);
    }

    Path write(Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of(header));
        rows.forEach(
                row -> lines.add(Arrays.stream(row).mapToObj(String::valueOf).collect(Collectors.joining(","))));
        return Files.write(file, lines);
    }
}
