package whokeyed.runtime.decode;

import whokeyed.runtime.settings.Settings;

/** Sends each NMEA 2000 message to its reader, whichever gateway it came through. The layouts are canboat's. */
final class N2kBus {
    private static final int SYSTEM_TIME = 126_992;
    private static final int HEADING = 127_250;
    private static final int VARIATION = 127_258;
    private static final int POSITION = 129_025;
    private static final int MOTION = 129_026;
    private static final int FIX = 129_029;
    private static final int TIME_AND_DATE = 129_033;
    private static final int CLASS_A_POSITION = 129_038;
    private static final int CLASS_B_POSITION = 129_039;
    private static final int CLASS_B_EXTENDED = 129_040;
    private static final int BASE_STATION = 129_793;
    private static final int CLASS_A_STATIC = 129_794;
    private static final int SAR_AIRCRAFT = 129_798;
    private static final int SELECTIVE_CALL = 129_808;
    private static final int CLASS_B_NAME = 129_809;
    private static final int CLASS_B_STATIC = 129_810;

    /** What a gateway's format fills in before {@link #read}. */
    final N2kMessage message = new N2kMessage();

    private final FastPackets packets = new FastPackets();
    private final Reports reports;
    private final N2kShip ship;
    private final N2kAis ais;
    private final N2kDsc selective;

    N2kBus(Reports reports, Settings settings) {
        this.reports = reports;
        ship = new N2kShip(message, reports, settings);
        ais = new N2kAis(message, reports);
        selective = new N2kDsc(message, reports);
    }

    /** Reports the message, which was found in {@code [start, to)} of the line. */
    void read(InputLine line, int start, int to) {
        line.begin(start, to);
        reports.busAddress(message.source);
        if (message.timeUs != Reports.ABSENT) {
            reports.gatewayTime(message.timeUs, message.dated);
        }
        // Every fast packet that is read is longer than a frame, so its length shows whether the gateway has joined it.
        boolean isFrame = message.length <= N2kMessage.FRAME_BYTES && isFastPacket(message.pgn);
        DecodeOutcome outcome = isFrame ? packets.join(message) : DecodeOutcome.USED;
        line.conclude(outcome == DecodeOutcome.USED ? decode() : outcome, start, to);
    }

    void restart() {
        packets.clear();
    }

    private DecodeOutcome decode() {
        return switch (message.pgn) {
            case SYSTEM_TIME -> ship.time(2);
            case TIME_AND_DATE -> ship.time(0);
            case HEADING -> ship.heading();
            case VARIATION -> ship.variation();
            case POSITION -> ship.position();
            case MOTION -> ship.motion();
            case FIX -> ship.fix();
            case CLASS_A_POSITION, CLASS_B_POSITION -> ais.position();
            case CLASS_B_EXTENDED -> ais.extendedPosition();
            case BASE_STATION -> ais.baseStation();
            case SAR_AIRCRAFT -> ais.aircraft();
            case CLASS_A_STATIC -> ais.classAStatic();
            case CLASS_B_NAME -> ais.classBName();
            case CLASS_B_STATIC -> ais.classBStatic();
            case SELECTIVE_CALL -> selective.call();
            default -> DecodeOutcome.IGNORED;
        };
    }

    private static boolean isFastPacket(int pgn) {
        return switch (pgn) {
            case FIX, SELECTIVE_CALL, BASE_STATION, SAR_AIRCRAFT, CLASS_B_STATIC -> true;
            case CLASS_A_POSITION, CLASS_A_STATIC, CLASS_B_POSITION, CLASS_B_EXTENDED, CLASS_B_NAME -> true;
            default -> false;
        };
    }
}
