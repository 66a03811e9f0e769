package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import whokeyed.reference.finder.ReferenceCallEvidence.Residual;

/** One Gaussian of a call's likelihood: a target is the caller, and the finder has made an error of one kind. */
record Component(Residual target, Kind kind, double weight, double innovation, double variance) {
    /** The first three are the core, with the site error at each node of its quadrature. */
    enum Kind {
        LOW,
        MIDDLE,
        HIGH,
        WIDE,
        REVERSED;

        boolean isCore() {
            return this != WIDE && this != REVERSED;
        }
    }

    Component {
        innovation = wrap(innovation);
    }

    /** The density of an angle, relative to a uniform one. */
    static double normal(double angle, double variance) {
        return 360 * Math.exp(-angle * angle / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }

    double density() {
        return weight * normal(innovation, variance);
    }

    double sigmasSquared() {
        return innovation * innovation / variance;
    }
}
