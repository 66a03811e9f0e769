package whokeyed.runtime.health;

/** What can be wrong with a source. */
enum SourceFault {
    LOST("its port has been unplugged, or the connection has broken", "its port is back"),
    SILENT("the sensor has fallen silent", "heard again"),
    NO_FIX("the receiver has lost its fix", "it has a fix again"),
    INVALID("the sensor says that its reading is not valid", "valid again"),
    FROZEN("it is frozen on one value", "it is changing again"),
    REFUSED("most lines on its port are refused; check the baud rate and the wiring", "the lines are whole again"),
    NO_CARRIER("bearings come with no carrier, call after call", "the carrier switches again"),
    ENDLESS_CARRIER("the carrier stays on while call after call comes and goes", "the carrier switches again"),
    NO_BEARINGS("the carrier comes with no bearings, call after call", "heard again"),
    DEAF("other finders hear call after call, and it hears none", "heard again"),
    WRONG_CLOCK("its clock is days or years away from the others", "its clock agrees with the others again");

    final String begins;
    final String ends;

    SourceFault(String begins, String ends) {
        this.begins = begins;
        this.ends = ends;
    }

    int bit() {
        return 1 << ordinal();
    }
}
