package whokeyed.runtime.port;

/**
 * Finds a baud rate by trying the usual ones until messages are understood. Silence is no evidence, so a trial starts
 * with its first byte. A rate that has worked is kept until five seconds of input have made no sense.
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

    private int index;
    private boolean found;
    private boolean started;
    private long startNs;
    private long bytes;
    private long good;
    private long bad;

    int rate() {
        return RATES[index];
    }

    boolean found() {
        return found;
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
        } else if (isHopeless(nowNs - startNs, newBytes, newGood, newBad)) {
            found = false;
            index = (index + 1) % RATES.length;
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
        good = reception.good;
        bad = reception.bad;
    }
}
