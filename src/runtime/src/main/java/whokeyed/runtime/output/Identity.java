package whokeyed.runtime.output;

import whokeyed.runtime.decode.Name;

/** What a tracked vessel is called, by each sensor that sees it: a reusable object. */
public final class Identity {
    /** The sensor of an MMSI. Radars are numbered from 1, in the order in which they were first heard. */
    public static final int AIS = 0;

    private static final int MOST_IDS = 6;
    private static final int MMSI_DIGITS = 9;

    /** It may be empty. */
    public final Name name = new Name();

    private final int[] sensors = new int[MOST_IDS];
    private final int[] numbers = new int[MOST_IDS];
    private int ids;

    public void clear() {
        ids = 0;
        name.clear();
    }

    /** Adds one sensor's number for the vessel, and its name if there is none yet. The first is the vessel's id. */
    public void add(int sensor, int number, Name sensorsName) {
        if (name.length() == 0) {
            name.set(sensorsName);
        }
        if (ids < MOST_IDS) {
            sensors[ids] = sensor;
            numbers[ids++] = number;
        }
    }

    int ids() {
        return ids;
    }

    /** Adds an id, such as {@code ais:244123456}, {@code radar:7} or {@code radar2:7}. */
    void writeId(int index, Text text) {
        if (sensors[index] == AIS) {
            text.add("ais:").padded(numbers[index], MMSI_DIGITS);
            return;
        }
        text.add("radar");
        if (sensors[index] > 1) {
            text.number(sensors[index]);
        }
        text.add(':').number(numbers[index]);
    }
}
