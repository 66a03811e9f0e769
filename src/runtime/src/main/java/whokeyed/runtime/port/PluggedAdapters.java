package whokeyed.runtime.port;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The USB adapters that are plugged in, for all ports to share. Reading sysfs allocates, so each adapter is read once,
 * when it comes.
 */
final class PluggedAdapters {
    private static final int NUMBERS = 64;

    /** One name that a driver may deal out. */
    private static final class Slot {
        private final File entry;
        private long madeMs;
        private @Nullable UsbAdapter adapter;

        Slot(File entry) {
            this.entry = entry;
        }
    }

    /** That of the file system. */
    final Path root;

    private final List<Slot> slots = new ArrayList<>();

    PluggedAdapters(Path root) {
        this.root = root;
    }

    /** Watches every number of this one's driver from now on, as its look-alikes will have one of those. */
    synchronized void watchLike(UsbAdapter adapter) {
        String stem = adapter.tty().replaceFirst("\\d+$", "");
        if (slots.stream().noneMatch(slot -> slot.entry.getName().equals(stem + 0))) {
            for (int number = 0; number < NUMBERS; number++) {
                slots.add(new Slot(new File(root.toFile(), "sys/class/tty/" + stem + number)));
            }
        }
    }

    synchronized List<UsbAdapter> alike(UsbAdapter known) {
        List<UsbAdapter> alike = new ArrayList<>(2);
        for (Slot slot : slots) {
            long madeMs = slot.entry.lastModified();
            if (madeMs != slot.madeMs) {
                slot.adapter = madeMs == 0 ? null : UsbAdapter.behind(root, slot.entry.getName());
                slot.madeMs = slot.adapter == null ? 0 : madeMs;
            }
            if (slot.adapter != null && slot.adapter.looksLike(known)) {
                alike.add(slot.adapter);
            }
        }
        return alike;
    }
}
