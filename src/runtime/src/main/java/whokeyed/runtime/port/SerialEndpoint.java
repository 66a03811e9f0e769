package whokeyed.runtime.port;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A serial port. A USB adapter may come back under another number, so it is found again by its stable name. */
final class SerialEndpoint implements Endpoint {
    private final int baud;
    private final @Nullable BaudSearch search;
    private final Path stableNames;
    private File device;
    private @Nullable SerialLine line;

    /**
     * Opens nothing yet.
     *
     * @param baud the rate, or 0 to search for it
     * @param stableNames the folder of links that udev names after each adapter
     */
    SerialEndpoint(String path, int baud, Path stableNames) {
        this.device = new File(path);
        this.baud = baud;
        this.search = baud == 0 ? new BaudSearch() : null;
        this.stableNames = stableNames;
    }

    @Override
    public Connection open() throws IOException {
        line = new SerialLine(device.getPath(), search == null ? baud : search.rate());
        File[] links = stableNames.toFile().listFiles();
        // A link of the user's own is stable already, and may be meant to follow the socket and not the adapter.
        if (links != null && device.getCanonicalFile().equals(device.getAbsoluteFile())) {
            for (File link : links) {
                device = link.getCanonicalFile().equals(device.getAbsoluteFile()) ? link : device;
            }
        }
        return line;
    }

    @Override
    public boolean worthTrying() {
        return device.exists();
    }

    @Override
    public int tune(long nowNs, Reception reception) {
        if (search == null || line == null) {
            return 0;
        }
        int rate = search.rate();
        boolean found = search.found();
        search.update(nowNs, reception);
        if (search.rate() != rate) {
            line.setBaud(search.rate());
        }
        return search.found() && !found ? rate : 0;
    }
}
