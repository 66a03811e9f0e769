package whokeyed.analysis.reconcile;

/** A kinematic law: an inertial sensor with three axes drives states that other sensors observe. */
interface KinematicLaw {
    /** Gyros or accelerometers. */
    SensorSamples driver();

    /** The rising times at which any state is observed. */
    double[] times();

    /** For each state, the largest error of an observation. */
    double[] precisions();

    /** For each state, the seconds that an observation stands for. */
    double[] periods();

    /** The states observed at one of the times, with NaN for the others. */
    double[] observed(int node);

    /** Whether the record has no gap from this time to the next. */
    boolean joins(int node);

    /** Carries the states from this time to the next. */
    void advance(int node, Propagation states);
}
