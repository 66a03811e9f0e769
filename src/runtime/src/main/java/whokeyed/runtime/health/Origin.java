package whokeyed.runtime.health;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.decode.Name;

/** What the message in hand shows of the device that sent it. There is one for each port. */
public final class Origin {
    private static final long FNV_PRIME = 0x100000001B3L;
    private static final long DAY_US = 86_400_000_000L;

    /** A receiver changes between GP, GN and the like with the satellites that it sees. */
    private static final int ANY_GNSS = 'G' << 8 | 'N';

    final PortActivity port;
    private final Name tag = new Name();
    private long tagHash;
    private int talker;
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
        tagHash = 0;
        for (int at = from; at < to; at++) {
            tagHash = (tagHash ^ line[at]) * FNV_PRIME;
        }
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

    /** Takes the message's own UTC. It counts only with a date, and where no tag block has given the time. */
    public void utc(long day, long timeOfDayUs) {
        if (day != ABSENT && unixUs == ABSENT) {
            unixUs = day * DAY_US + timeOfDayUs;
        }
    }

    /** Tells the devices of one port apart: by the tag block's name and by the talker. */
    long key() {
        return tagHash ^ (talker >> 8 == 'G' ? ANY_GNSS : talker);
    }

    /** The time by the device's clock, or {@code ABSENT}. */
    long unixUs() {
        return unixUs;
    }

    void nameDevice(Name result) {
        result.set(tag);
        if (tag.length() == 0 && talker != 0) {
            result.append(talker >> 8 & 0xFF);
            result.append(talker & 0xFF);
        }
    }

    private void beginTag() {
        if (!tagWaits) {
            tagWaits = true;
            tag.clear();
            tagHash = 0;
            talker = 0;
            unixUs = ABSENT;
        }
    }
}
