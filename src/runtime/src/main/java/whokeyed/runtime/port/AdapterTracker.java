package whokeyed.runtime.port;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Knows where a serial port is now. A USB adapter may come back under another number, and another may take its old one.
 *
 * <p>Once it has been opened, an adapter is known by its serial number, in any socket. One with no such number, or with a
 * twin, is known only in its own socket. A link of the user's own is followed as it is, since it may be meant to follow
 * the socket and not the adapter.
 */
final class AdapterTracker {
    private final Path root;
    private final PluggedAdapters plugged;
    private final File devices;
    private final File given;
    private final Consumer<String> notes;

    private @Nullable UsbAdapter own;
    private @Nullable UsbAdapter seen;
    private boolean boundToSocket;
    private @Nullable File place;
    private boolean toldOfStranger;

    /** When the list of devices last changed, as of the last look and of the last survey. */
    private long lookedAtMs;

    private long surveyedMs;

    AdapterTracker(String path, PluggedAdapters plugged, Consumer<String> notes) {
        this.plugged = plugged;
        root = plugged.root;
        this.notes = notes;
        devices = root.resolve("dev").toFile();
        given = new File(path);
        place = given;
    }

    /** Whether there is something to open. It allocates only when a device has come or gone, and udev has had a moment. */
    boolean look() {
        notice();
        return place != null && place.exists();
    }

    /**
     * Looks out for a twin while the port is open, if one could matter. A JVM without compact strings, as on 32-bit ARM,
     * allocates for each path that it looks up.
     */
    void watch() {
        if (own != null && !boundToSocket) {
            notice();
        }
    }

    private void notice() {
        long changedMs = devices.lastModified();
        if (own != null && changedMs != surveyedMs && changedMs == lookedAtMs) {
            survey(own);
        }
        lookedAtMs = changedMs;
    }

    /** The device to open, which has just been seen to be the right one. */
    File locate() throws IOException {
        seen = own == null || place == null ? null : UsbAdapter.behind(root, place.getName());
        if (own != null && !isOwn(seen, own)) {
            survey(own);
        }
        if (place == null) {
            throw new Endpoint.AbsentException("its adapter is not plugged in");
        }
        return place;
    }

    /** The adapter behind the device just located. Sysfs is not read twice for it. */
    @Nullable
    UsbAdapter behind(File real) {
        return seen != null && seen.tty().equals(real.getName()) && own != null && isOwn(seen, own)
                ? seen
                : UsbAdapter.behind(root, real.getName());
    }

    /** Takes note of a device that has opened, and of the adapter behind it. */
    void opened(File real, @Nullable UsbAdapter adapter) {
        boolean byId = given.toPath().toAbsolutePath().startsWith(root.resolve("dev/serial/by-id"));
        toldOfStranger = false;
        if (own == null && adapter != null && (byId || real.equals(given.getAbsoluteFile()))) {
            own = adapter;
            plugged.watchLike(adapter);
            survey(adapter);
            if (boundToSocket) {
                notes.accept(
                        "another adapter has the same serial number, so after a restart this name may be the other's;"
                                + " give its name in /dev/serial/by-path, which 'whokeyed ports' shows");
            }
            boundToSocket |= adapter.serialNumber().isEmpty();
        } else if (adapter != null && own != null) {
            own = adapter;
        }
    }

    private void survey(UsbAdapter known) {
        surveyedMs = devices.lastModified();
        List<UsbAdapter> alike = plugged.alike(known);
        boundToSocket |= alike.size() > 1;
        place = null;
        for (UsbAdapter adapter : alike) {
            place = isOwn(adapter, known) ? new File(devices, adapter.tty()) : place;
        }
        if (place == null && !alike.isEmpty() && !toldOfStranger) {
            toldOfStranger = true;
            notes.accept("/dev/" + alike.get(0).tty() + " is left alone: it is alike, but may be another adapter."
                    + " Plug this one back into the same socket");
        }
    }

    private boolean isOwn(@Nullable UsbAdapter adapter, UsbAdapter known) {
        return adapter != null && adapter.looksLike(known) && !(boundToSocket && adapter.isTwinOf(known));
    }
}
