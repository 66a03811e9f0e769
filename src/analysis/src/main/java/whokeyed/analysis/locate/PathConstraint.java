package whokeyed.analysis.locate;

/** Something known exactly about the target's path. */
public sealed interface PathConstraint {
    /** The speed at the last time. */
    record Speed(double metresPerSecond) implements PathConstraint {
        public Speed {
            if (!Double.isFinite(metresPerSecond) || metresPerSecond <= 0) {
                throw new IllegalArgumentException(
                        "a known speed must be above 0; for a target at rest use stationary motion");
            }
        }
    }

    /** The compass course at the last time. */
    record Course(double degrees) implements PathConstraint {
        public Course {
            if (!Double.isFinite(degrees)) {
                throw new IllegalArgumentException("a known course must be a finite number of degrees");
            }
        }
    }

    /** The whole path lies on the line through this point along this compass bearing, in either direction. */
    record Line(double east, double north, double bearingDeg) implements PathConstraint {
        public Line {
            if (!Double.isFinite(east + north + bearingDeg)) {
                throw new IllegalArgumentException("a known line's point and bearing must be finite numbers");
            }
        }
    }
}
