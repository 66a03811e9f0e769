package whokeyed.runtime.port;

/**
 * Finds a baud rate by trying the usual ones until messages are understood. Silence is no evidence, so a trial starts
 * with its first byte. A rate that has worked is kept until five seconds of input have made no sense. So is one at
 * which readable text arrives, though it be in no known format: a wrong rate never gives that.
 */
final class BaudSearch {
    private static final int[] RATES = {4800, 38400, 9600, 115200, 57600, 19200, 230400, 460800, 921600, 2400, 1200};

    /** One good line can be chance, where the format has no checksum. */
    private static final int CONVINCING = 3;

    /** More than a line of any NMEA device. Only a longer format can send this much with nothing whole in it. */
    private static final int PLENTY_OF_BYTES = 200;

    private static final long SHORTEST_TRIAL_NS = 500_000_000;
    private static final long LONGEST_TRIAL_NS = 2_500_000_000L;
    private static final long PATIENCE_NS = 5_000_000_000L;

    /** At a wrong rate, about four bytes in ten are printable. */
    private static final int READABLE_PERCENT = 90;

    /** Setting this sends a Raspberry Pi Pico, and many an Arduino, into its boot loader. */
    private static final int BOOT_LOADER_RATE = 1200;

    private boolean sparesBootLoader;
    private int index;
    private boolean found;
    private boolean started;
    private long startNs;
    private long bytes;
    private long text;
    private long good;
    private long bad;

    int rate() {
        return RATES[index];
    }

    boolean found() {
        return found;
    }

    /** Says whether the device may have a boot loader that listens for a rate. */
    void spareBootLoader(boolean spare) {
        sparesBootLoader = spare;
        index = spare && rate() == BOOT_LOADER_RATE ? 0 : index;
    }

    void update(long nowNs, Reception reception) {
        long newBytes = reception.bytes - bytes;
        long newGood = reception.good - good;
        long newBad = reception.bad - bad;
        if (newGood >= (found ? 1 : CONVINCING) && (found || newGood > newBad)) {
            found = true;
            restart(reception);
        } else if (!started) {
            started = newBytes > 0;
            startNs = nowNs;
        } else if (100 * (reception.text - text) >= READABLE_PERCENT * newBytes && newBytes > 0) {
            // Old text must not outweigh what another sensor sends.
            if (newBytes > PLENTY_OF_BYTES && nowNs - startNs > PATIENCE_NS) {
                restart(reception);
            }
        } else if (isHopeless(nowNs - startNs, newBytes, newGood, newBad)) {
            found = false;
            index = (index + 1) % RATES.length;
            spareBootLoader(sparesBootLoader);
            restart(reception);
        }
    }

    private boolean isHopeless(long spentNs, long newBytes, long newGood, long newBad) {
        boolean nonsense = newBytes > PLENTY_OF_BYTES || newBad >= CONVINCING;
        if (found) {
            return spentNs > PATIENCE_NS && nonsense;
        }
        if (newGood > 0) {
            return spentNs > LONGEST_TRIAL_NS && newBad >= CONVINCING + newGood;
        }
        return spentNs > (nonsense ? SHORTEST_TRIAL_NS : LONGEST_TRIAL_NS);
    }

    private void restart(Reception reception) {
        started = false;
        bytes = reception.bytes;
        text = reception.text;
        good = reception.good;
        bad = reception.bad;
    }
}
