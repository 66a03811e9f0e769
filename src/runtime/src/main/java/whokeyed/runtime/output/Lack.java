package whokeyed.runtime.output;

/** Something that the station needs and has not got, and the sentences that have it but are not read. */
public enum Lack {
    /** In an address, -- stands for any talker. */
    HEADING(
            "relative bearings, but no heading",
            "connect a compass",
            "have it send HDT, HDG or HDM",
            ", or give --heading for a fixed station",
            "--HPR",
            "--HCC",
            "--HCD",
            "--HDC",
            "--HMR",
            "--HTD",
            "--SHR",
            "--HRP",
            "--TRA",
            "PASHR",
            "PSAT,HPR",
            "PFEC,GPatt",
            "PRDID",
            "PTNTHPR",
            "PTNL,AVR",
            "PSXN,23",
            "PSSN,HRP",
            "PSTI,036",
            "STALK",
            "PSMDST",
            "MXPGN"),
    POSITION(
            "targets by latitude and longitude, but no own position yet",
            "connect a GPS",
            "have it send RMC, GGA, GNS or GLL",
            ", or give --lat and --lon",
            "--RMA",
            "--GXA",
            "--GGK",
            "--GGQ",
            "--LLQ",
            "--GLC",
            "--TRF",
            "PUBX,00",
            "PGRMF",
            "PTNL,GGK",
            "PASHR,POS",
            "STALK",
            "PSMDST",
            "MXPGN"),
    VARIATION(
            "magnetic bearings or headings, but no variation",
            "give --variation",
            "give --variation",
            "",
            "--HVM",
            "--HVD"),
    TARGETS(
            "bearings, but no targets",
            "connect a radar, or a receiver of AIS or ADS-B,",
            "have it send TTM, TTD, TLL or VDM",
            " to have callers named",
            "--TLB",
            "--RSD",
            "--TGT",
            "MXPGN");

    final String problem;
    final String advice;
    final String adviceIfUnread;
    final String otherwise;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed. The step may not walk a list.
    private final String[] unread;

    Lack(String problem, String advice, String adviceIfUnread, String otherwise, String... unread) {
        this.problem = problem;
        this.advice = advice;
        this.adviceIfUnread = adviceIfUnread;
        this.otherwise = otherwise;
        this.unread = unread;
    }

    /** The length of the address at {@code from}, if its sentence would supply this, and else 0. */
    int suppliedBy(byte[] line, int from, int to) {
        for (String address : unread) {
            int at = 0;
            while (at < address.length()
                    && from + at < to
                    && (address.charAt(at) == '-' || address.charAt(at) == line[from + at])) {
                at++;
            }
            if (at == address.length() && from + at < to && line[from + at] == ',') {
                return at;
            }
        }
        return 0;
    }
}
