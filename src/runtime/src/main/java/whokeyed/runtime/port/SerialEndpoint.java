package whokeyed.runtime.port;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A serial port, wherever its adapter is now, at a rate that is given or searched for. */
final class SerialEndpoint implements Endpoint {
    private final int baud;
    private final Path root;
    private final AdapterTracker tracker;
    private final @Nullable BaudSearch search;
    private @Nullable SerialLine line;
    private boolean rateMatters;

    /**
     * Opens nothing yet.
     *
     * @param baud the rate, or 0 to search for it
     *
     */
    SerialEndpoint(String path, int baud, PluggedAdapters plugged, Consumer<String> notes) {
        this.baud = baud;
        root = plugged.root;
        tracker = new AdapterTracker(path, plugged, notes);
        search = baud == 0 ? new BaudSearch() : null;
    }

    @Override
    public Connection open() throws IOException {
        File device = tracker.locate();
        File real = device.getCanonicalFile();
        if (LoginConsole.runsOn(root, real.getName()) || (!real.canRead() && LoginConsole.hasTaken(real.toPath()))) {
            throw new IOException(LoginConsole.complaint(real.getName()));
        }
        UsbAdapter adapter = tracker.behind(real);
        if (search != null) {
            rateMatters = adapter == null ? !real.getName().startsWith("ttyGS") : !adapter.isNative();
            search.spareBootLoader(adapter != null && adapter.isCdcAcm());
        }
        line = new SerialLine(device.getPath(), search == null ? baud : search.rate());
        tracker.opened(real, adapter);
        return line;
    }

    @Override
    public boolean worthTrying() {
        return tracker.look();
    }

    @Override
    public void watch() {
        tracker.watch();
    }

    @Override
    public boolean wantsTextCounted() {
        return search != null;
    }

    @Override
    public int tune(long nowNs, Reception reception) {
        if (search == null || line == null || !rateMatters) {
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
