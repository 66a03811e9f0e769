package whokeyed.analysis.locate;

import java.util.List;
import org.hipparchus.util.MathArrays;

/** The paths that a fit may choose from. */
interface Surface {
    /** Every path. */
    Surface FREE = new Surface() {
        @Override
        public double[] nearest(double[] path) {
            return path;
        }

        @Override
        public List<double[]> normals(double[] path) {
            return List.of();
        }
    };

    /** Paths of size one, for when only their shape matters. */
    Surface UNIT = new Surface() {
        @Override
        public double[] nearest(double[] path) {
            return MathArrays.scale(1 / Math.max(MathArrays.safeNorm(path), Double.MIN_NORMAL), path);
        }

        @Override
        public List<double[]> normals(double[] path) {
            return List.of(nearest(path));
        }
    };

    double[] nearest(double[] path);

    /** The directions that leave the surface at a path on it: of unit length, and at right angles to each other. */
    List<double[]> normals(double[] path);
}
