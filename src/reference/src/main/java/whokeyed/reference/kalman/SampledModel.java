package whokeyed.reference.kalman;

import org.hipparchus.linear.RealMatrix;

/** x ← Φ x + u and r = C x + w, with the covariances of u and w. */
public record SampledModel(
        RealMatrix transition, RealMatrix processNoise, RealMatrix observation, RealMatrix readingNoise) {}
