package whokeyed.runtime.port;

import java.io.IOException;

/**
 * A KrakenSDR, which only serves a file over HTTP, as a stream of its new rows. The supervisor fetches the file at each
 * of its looks, and hands the step one buffer at a time.
 */
final class KrakenPoller implements Endpoint, Connection {
    /** For one reply. The line is lost when there has been no good one for half as long. */
    static final long TIMEOUT_NS = 2_000_000_000;

    private final AbsentException markup =
            new AbsentException("that is not a KrakenSDR's CSV; ask for :8081/DOA_value.html,"
                    + " and set its DOA data format to Kraken App");
    private final FreshRows rows = new FreshRows();
    private final HttpPage page;
    private final long patienceNs;
    private volatile int length;
    private int taken;
    private long fetchedNs;

    KrakenPoller(PortName name, ClientSocket socket, long timeoutNs) {
        page = new HttpPage(name, socket, timeoutNs, rows);
        patienceNs = timeoutNs / 2;
    }

    @Override
    public Connection open() throws IOException {
        rows.distrust();
        fetch();
        return this;
    }

    @Override
    public void tend() throws IOException {
        try {
            if (length == 0) {
                fetch();
            }
        } catch (IOException e) {
            if (System.nanoTime() - fetchedNs > patienceNs) {
                throw e;
            }
        }
    }

    @Override
    public int read(byte[] buffer) {
        int available = length;
        int count = Math.min(buffer.length, available - taken);
        System.arraycopy(rows.text, taken, buffer, 0, count);
        taken += count;
        if (count > 0 && taken == available) {
            taken = 0;
            length = 0;
        }
        return count;
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        throw new IOException("an HTTP input cannot be written");
    }

    @Override
    public void close() {
        page.close();
    }

    private void fetch() throws IOException {
        rows.begin();
        page.fetch();
        if (rows.isMarkup()) {
            throw markup;
        }
        fetchedNs = System.nanoTime();
        length = rows.finish(System.currentTimeMillis());
    }
}
