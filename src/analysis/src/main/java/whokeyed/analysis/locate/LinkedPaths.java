package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paths that obey the links. Each link binds the east and north weights of a term, apart from other terms. */
final class LinkedPaths implements Surface {
    private static final int VELOCITY = 2;
    private static final double PARALLEL = 1e-6;

    private final PathConstraint.@Nullable Speed speed;
    private final PathConstraint.@Nullable Course course;
    private final PathConstraint.@Nullable Line line;
    private final Observation origin;
    private final double span;

    LinkedPaths(List<PathConstraint> links, Motion motion, Observation origin, double span) {
        this.speed = only(links, PathConstraint.Speed.class, "speed");
        this.course = only(links, PathConstraint.Course.class, "course");
        this.line = only(links, PathConstraint.Line.class, "line");
        this.origin = origin;
        this.span = span;
        if (!motion.moves() && (speed != null || course != null)) {
            throw new IllegalArgumentException(
                    "a stationary target has no speed or course; choose a motion that moves");
        }
        if (course != null
                && line != null
                && Math.abs(Math.sin(Math.toRadians(course.degrees() - line.bearingDeg()))) > PARALLEL) {
            throw new IllegalArgumentException("the known course must run along the known line; drop one of them");
        }
    }

    private static <T extends PathConstraint> @Nullable T only(List<PathConstraint> links, Class<T> kind, String name) {
        List<T> found = links.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw new IllegalArgumentException("give at most one known " + name);
        }
        return found.isEmpty() ? null : found.get(0);
    }

    @Override
    public double[] nearest(double[] path) {
        double[] near = path.clone();
        double heading = heading(path);
        if (line != null) {
            double angle = Math.toRadians(line.bearingDeg());
            double east = line.east() - origin.east();
            double north = line.north() - origin.north();
            near[0] -= east;
            near[1] -= north;
            for (int at = 0; at < near.length; at += 2) {
                set(near, at, angle, along(near, at, angle));
            }
            near[0] += east;
            near[1] += north;
        }
        if (speed != null) {
            set(near, VELOCITY, heading, speed.metresPerSecond() * span);
        } else if (course != null) {
            set(near, VELOCITY, heading, Math.max(0, along(near, VELOCITY, heading)));
        }
        return near;
    }

    @Override
    public List<double[]> normals(double[] path) {
        List<double[]> normals = new ArrayList<>();
        double heading = heading(path);
        if (line != null) {
            for (int at = 0; at < path.length; at += 2) {
                normals.add(unit(path.length, at, Math.toRadians(line.bearingDeg() + 90)));
            }
        } else if (course != null) {
            normals.add(unit(path.length, VELOCITY, heading + Math.PI / 2));
        }
        if (speed != null) {
            normals.add(unit(path.length, VELOCITY, heading));
        }
        return normals;
    }

    /** The allowed course nearest to the path's own. */
    private double heading(double[] path) {
        if (course != null) {
            return Math.toRadians(course.degrees());
        }
        if (path.length <= VELOCITY) {
            return 0;
        }
        if (line != null) {
            double angle = Math.toRadians(line.bearingDeg());
            return along(path, VELOCITY, angle) < 0 ? angle + Math.PI : angle;
        }
        return Math.atan2(path[VELOCITY], path[VELOCITY + 1]);
    }

    private static double along(double[] path, int at, double angle) {
        return path[at] * Math.sin(angle) + path[at + 1] * Math.cos(angle);
    }

    private static void set(double[] path, int at, double angle, double length) {
        path[at] = length * Math.sin(angle);
        path[at + 1] = length * Math.cos(angle);
    }

    private static double[] unit(int size, int at, double angle) {
        double[] unit = new double[size];
        set(unit, at, angle, 1);
        return unit;
    }
}
