package whokeyed.dsp.association;

/**
 * A tally of the work done, by which a caller that may not read a clock can spread it over its steps. The prices are
 * nanoseconds on a desktop core, roughly; only their proportions matter.
 */
public final class Work {
    private static final int BEARING = 8000;
    private static final int SIGHTING = 80;
    private static final int WEIGHING = 1000;
    private static final int SCREENING = 40;
    private static final int CROSSING = 25_000;

    private long nanoseconds;

    Work() {}

    /** The work since this was last asked, in whole microseconds. */
    public long takeMicroseconds() {
        long microseconds = nanoseconds / 1000;
        nanoseconds %= 1000;
        return microseconds;
    }

    void bearing() {
        nanoseconds += BEARING;
    }

    void sightings(int count) {
        nanoseconds += (long) SIGHTING * count;
    }

    /** So many targets have met every hypothesis about one finder. */
    void weighings(int count) {
        nanoseconds += (long) WEIGHING * count;
    }

    void crossing(int lines, int targets) {
        nanoseconds += (CROSSING + (long) SCREENING * targets) * lines;
        sightings(targets);
    }
}
