package whokeyed.runtime.output;

import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;

/** What a tracked vessel is called, by each sensor that sees it: a reusable object. */
public final class Identity {
    /** The sensor of an MMSI. Radars are numbered from 1, in the order in which they were first heard. */
    public static final int AIS = 0;

    /** The sensor of an aircraft's address. It is past every radar's number. */
    public static final int ADSB = 127;

    private static final long FOOT = Q32.of(0.3048);
    private static final int MOST_IDS = 6;
    static final int MMSI_DIGITS = 9;

    /** It may be empty. */
    public final Name name = new Name();

    /** Whether it has sent a distress alert that still stands. */
    public boolean inDistress;

    /** An aircraft's Q32 metres above sea level, or {@link Reports#ABSENT}. */
    public long height = Reports.ABSENT;

    public boolean onGround;

    private final int[] sensors = new int[MOST_IDS];
    private final int[] numbers = new int[MOST_IDS];
    private int ids;

    public void clear() {
        ids = 0;
        name.clear();
        inDistress = false;
        height = Reports.ABSENT;
        onGround = false;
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

    /** Its MMSI, or -1. */
    int mmsi() {
        for (int index = 0; index < ids; index++) {
            if (sensors[index] == AIS) {
                return numbers[index];
            }
        }
        return -1;
    }

    /** What kind of distress beacon it is, by its MMSI (ITU-R M.585), or nothing. */
    String beacon() {
        return switch (sensors[0] == AIS ? numbers[0] / 1_000_000 : 0) {
            case 970 -> "SART";
            case 972 -> "MOB";
            case 974 -> "EPIRB";
            default -> "";
        };
    }

    /** Adds its ids and name, for people. */
    void describe(Text text) {
        for (int index = 0; index < ids; index++) {
            writeId(index, index == 0 ? text : text.add('='));
        }
        if (name.length() > 0) {
            text.add(' ').add(name);
        }
        if (height != Reports.ABSENT) {
            text.add(" at ").number(Math.floorDiv(height + FOOT / 2, FOOT)).add(" ft");
        } else if (onGround) {
            text.add(" on the ground");
        }
        if (!beacon().isEmpty()) {
            text.add(" [").add(beacon()).add(" distress beacon]");
        }
        if (inDistress) {
            text.add(" [in distress]");
        }
    }

    /** Adds an id, such as {@code ais:244123456}, {@code icao:3C4A01}, {@code radar:7} or {@code radar2:7}. */
    void writeId(int index, Text text) {
        if (sensors[index] == AIS) {
            text.add("ais:").padded(numbers[index], MMSI_DIGITS);
            return;
        }
        if (sensors[index] == ADSB) {
            int address = numbers[index];
            text.add(address >= TargetReport.NOT_ICAO ? "icao:~" : "icao:")
                    .hex(address >> 16)
                    .hex(address >> 8)
                    .hex(address);
            return;
        }
        text.add("radar");
        if (sensors[index] > 1) {
            text.number(sensors[index]);
        }
        text.add(':').number(numbers[index]);
    }
}
