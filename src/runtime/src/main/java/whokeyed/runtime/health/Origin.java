package whokeyed.runtime.health;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.decode.Name;

/** What the message in hand shows of the device that sent it. There is one for each port. */
public final class Origin {
    private static final long FNV_PRIME = 0x100000001B3L;
    private static final long DAY_US = 86_400_000_000L;

    /** A receiver changes between GP, GN and the like with the satellites that it sees. */
    private static final int ANY_GNSS = 'G' << 8 | 'N';

    private static final int NO_ADDRESS = -1;

    final PortActivity port;
    private final Name tag = new Name();
    private final Name station = new Name();
    private long deviceHash;
    private int talker;
    private int busAddress = NO_ADDRESS;
    private long unixUs = ABSENT;

    /** Whether a tag block has been read whose message is yet to begin. */
    private boolean tagWaits;

    public Origin(PortActivity port) {
        this.port = port;
    }

    /** Takes the source's name from a tag block. */
    public void tagSource(byte[] line, int from, int to) {
        beginTag();
        tag.read(line, from, to);
        deviceHash = 0;
        hash(line, from, to);
    }

    /** Takes the name that a direction finder gives itself. */
    public void station(byte[] line, int from, int to) {
        station.read(line, from, to);
        hash(line, from, to);
    }

    /** The name in the tag block. It may be empty. */
    public Name tag() {
        return tag;
    }

    /** The device's own name. It may be empty. */
    public Name station() {
        return station;
    }

    /** A hash of those two, which is 0 when there is neither. */
    public long deviceHash() {
        return deviceHash;
    }

    public PortActivity port() {
        return port;
    }

    /** Takes the time from a tag block. */
    public void tagTime(long tagUs) {
        beginTag();
        unixUs = tagUs;
    }

    /** A message begins, to which any tag block just read belongs. */
    public void begin() {
        beginTag();
        tagWaits = false;
    }

    public void talker(int letters) {
        talker = letters;
    }

    /** Takes the sender's address on an NMEA 2000 bus. */
    public void busAddress(int address) {
        busAddress = address;
    }

    /** Takes the message's own UTC. It counts only with a date, and where no tag block has given the time. */
    public void utc(long day, long timeOfDayUs) {
        if (day != ABSENT && unixUs == ABSENT) {
            unixUs = day * DAY_US + timeOfDayUs;
        }
    }

    /** Tells the devices of one port apart: by their names, and by the talker or the bus address. */
    long key() {
        return deviceHash ^ (talker >> 8 == 'G' ? ANY_GNSS : talker) ^ (long) (busAddress - NO_ADDRESS) << 16;
    }

    /** The time by the device's clock, or {@code ABSENT}. */
    long unixUs() {
        return unixUs;
    }

    void nameDevice(Name result) {
        result.set(tag.length() > 0 ? tag : station);
        if (result.length() == 0 && talker != 0) {
            result.append(talker >> 8 & 0xFF);
            result.append(talker & 0xFF);
        }
        if (busAddress != NO_ADDRESS) {
            result.append('@');
            for (int place = busAddress < 10 ? 1 : busAddress < 100 ? 10 : 100; place > 0; place /= 10) {
                result.append('0' + busAddress / place % 10);
            }
        }
    }

    private void hash(byte[] line, int from, int to) {
        for (int at = from; at < to; at++) {
            deviceHash = (deviceHash ^ line[at]) * FNV_PRIME;
        }
    }

    private void beginTag() {
        if (!tagWaits) {
            tagWaits = true;
            tag.clear();
            station.clear();
            deviceHash = 0;
            talker = 0;
            busAddress = NO_ADDRESS;
            unixUs = ABSENT;
        }
    }
}
