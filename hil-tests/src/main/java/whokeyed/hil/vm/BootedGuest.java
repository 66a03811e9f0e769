package whokeyed.hil.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import whokeyed.hil.arm.CacheEntry;
import whokeyed.hil.arm.Host;
import whokeyed.hil.process.ScratchFolder;

/** The guest's disk and memory just after a boot with empty USB sockets. Runs start from here, which spares each a boot. */
record BootedGuest(GuestImage image, Path folder) {
    private static final double PATIENCE_S = 900;

    /** Builds and boots the guest on first use. */
    static synchronized BootedGuest obtain(Host host, Consumer<String> progress)
            throws IOException, InterruptedException {
        GuestImage image = GuestImage.obtain(host, progress);
        // Saved memory fits only the disk, the QEMU and the hardware that it came from.
        String origin = String.join(
                "\n",
                Files.getLastModifiedTime(image.disk()).toString(),
                Files.getLastModifiedTime(image.qemu()).toString(),
                String.join(" ", image.command("", Path.of(""), "")),
                String.join(" ", GuestWiring.FIXED_DEVICES));
        try (CacheEntry entry = new CacheEntry(host, "guest-arm64-booted", progress)) {
            BootedGuest booted = new BootedGuest(image, entry.folder());
            if (!booted.isFrom(origin)) {
                progress.accept("Booting the guest, once, to keep it in " + entry.folder());
                entry.replace((folder, scratch) -> new BootedGuest(image, folder).boot(origin));
            }
            return booted;
        }
    }

    private boolean isFrom(String origin) throws IOException {
        return List.of(disk(), memory(), stamp()).stream().allMatch(Files::isRegularFile)
                && Files.readString(stamp()).equals(origin);
    }

    private void boot(String origin) throws IOException, InterruptedException {
        image.overlay(image.disk(), "raw", disk());
        try (ScratchFolder scratch = new ScratchFolder(List.of());
                Guest guest = new Guest(image, scratch, disk(), GuestWiring.unwired(), PATIENCE_S)) {
            guest.powerOn();
            guest.awaitBoot();
            guest.run("sync");
            guest.suspend(memory());
        }
        Files.writeString(stamp(), origin);
    }

    /** A guest on a disk of its own in the scratch folder, ready to be resumed from {@link #memory}. */
    Guest copy(ScratchFolder scratch, List<String> devices, double timeoutS) throws IOException, InterruptedException {
        image.overlay(disk(), "qcow2", scratch.file("disk"));
        return new Guest(image, scratch, scratch.file("disk"), devices, timeoutS);
    }

    Path memory() {
        return folder.resolve("memory");
    }

    private Path disk() {
        return folder.resolve("disk");
    }

    private Path stamp() {
        return folder.resolve("origin");
    }
}
