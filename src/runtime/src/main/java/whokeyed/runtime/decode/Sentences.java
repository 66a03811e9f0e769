package whokeyed.runtime.decode;

/** Sends each checked sentence to its reader, by type and whatever the talker, unless that is whokeyed's own. */
final class Sentences {
    private static final int TTM = 'T' << 16 | 'T' << 8 | 'M';
    private static final int TLL = 'T' << 16 | 'L' << 8 | 'L';
    private static final int VDM = 'V' << 16 | 'D' << 8 | 'M';
    private static final int VDO = 'V' << 16 | 'D' << 8 | 'O';
    private static final int RMC = 'R' << 16 | 'M' << 8 | 'C';
    private static final int HDT = 'H' << 16 | 'D' << 8 | 'T';
    private static final int OSD = 'O' << 16 | 'S' << 8 | 'D';
    private static final int THS = 'T' << 16 | 'H' << 8 | 'S';
    private static final int HDG = 'H' << 16 | 'D' << 8 | 'G';
    private static final int GGA = 'G' << 16 | 'G' << 8 | 'A';
    private static final int VTG = 'V' << 16 | 'T' << 8 | 'G';
    private static final int GLL = 'G' << 16 | 'L' << 8 | 'L';
    private static final int ZDA = 'Z' << 16 | 'D' << 8 | 'A';
    private static final int DSC = 'D' << 16 | 'S' << 8 | 'C';
    private static final int DSE = 'D' << 16 | 'S' << 8 | 'E';
    private static final int HDM = 'H' << 16 | 'D' << 8 | 'M';
    private static final int VHW = 'V' << 16 | 'H' << 8 | 'W';
    private static final int GNS = 'G' << 16 | 'N' << 8 | 'S';
    private static final int TTD = 'T' << 16 | 'T' << 8 | 'D';
    private static final int KYB = 'K' << 16 | 'Y' << 8 | 'B';
    private static final int KYL = 'K' << 16 | 'Y' << 8 | 'L';

    private final Fields fields = new Fields();
    private final Reports reports;
    private final OwnSentences own;
    private final RadarSentences radar;
    private final ShipSentences ship;
    private final AisSentences ais;
    private final DscSentences selective;

    Sentences(Reports reports, long[] samples) {
        this.reports = reports;
        own = new OwnSentences(fields, reports, samples);
        radar = new RadarSentences(fields, reports);
        ship = new ShipSentences(fields, reports);
        ais = new AisSentences(fields, reports);
        selective = new DscSentences(fields, reports);
    }

    /** Reads {@code line[from, to)}, which runs from the address to just before the checksum. */
    DecodeOutcome read(byte[] line, int from, int to) {
        if (to - from > 5
                && line[from] == 'P'
                && line[from + 1] == 'G'
                && line[from + 2] == 'H'
                && line[from + 3] == 'P'
                && line[from + 4] == ',') {
            fields.split(line, from, to);
            return ship.gatehouseTime();
        }
        if (to - from < 6 || line[from + 5] != ',' || (line[from] == 'W' && line[from + 1] == 'K')) {
            return DecodeOutcome.IGNORED;
        }
        int type = line[from + 2] << 16 | line[from + 3] << 8 | line[from + 4];
        fields.split(line, from, to);
        if (line[from] == 'P') {
            boolean ours = line[from + 1] == 'W';
            return ours && type == KYB ? own.bearing() : ours && type == KYL ? own.levels() : DecodeOutcome.IGNORED;
        }
        reports.talker(line[from] << 8 | line[from + 1]);
        return switch (type) {
            case TTM -> radar.ttm();
            case TLL -> radar.tll();
            case VDM -> ais.read(line, false);
            case VDO -> ais.read(line, true);
            case RMC -> ship.rmc();
            case HDT -> ship.hdt();
            case OSD -> ship.osd();
            case THS -> ship.ths();
            case HDG -> ship.hdg();
            case HDM -> ship.hdm();
            case VHW -> ship.vhw();
            case GNS -> ship.gns();
            case TTD -> radar.ttd(line);
            case GGA -> ship.gga();
            case VTG -> ship.vtg();
            case GLL -> ship.gll();
            case ZDA -> ship.zda();
            case DSC -> selective.dsc();
            case DSE -> selective.dse();
            default -> DecodeOutcome.IGNORED;
        };
    }
}
