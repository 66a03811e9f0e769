package whokeyed.hil.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import whokeyed.hil.arm.Apt;
import whokeyed.hil.arm.Architecture;
import whokeyed.hil.arm.CacheEntry;
import whokeyed.hil.arm.Host;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.Device;

/** Debian for arm64 with a JRE and without whokeyed: a kernel, an initrd and a disk, in the harness's cache. */
record GuestImage(Path folder, Path qemu, Path qemuImg) {
    private static final List<String> PACKAGES = List.of(
            "linux-image-arm64",
            "tiny-initramfs",
            "?essential",
            "usr-is-merged",
            "systemd-sysv",
            "udev",
            "dbus",
            "adduser",
            "default-jre-headless",
            "busybox-static",
            "qemu-guest-agent",
            "inotify-tools");

    private static final List<String> SCRIPTS = List.of("assemble.sh", "init.sh", "first-boot.sh");

    /** A guest that was built from other scripts or packages is built again. */
    private static final String RECIPE = "recipe";

    /** The last words of first-boot.sh. QEMU also exits with 0 when the kernel panics. */
    private static final String WHOLE = "The guest is whole.";

    private static final int PATIENCE_S = 1800;
    private static final int POLL_MS = 100;
    private static final int PROGRESS_EVERY = 25;

    /** Builds it on first use, without root, and tells how that goes a line at a time. */
    static synchronized GuestImage obtain(Host host, Consumer<String> progress)
            throws IOException, InterruptedException {
        Path qemu = tool(host, "qemu-system-aarch64", "qemu-system-arm");
        Path qemuImg = tool(host, "qemu-img", "qemu-utils");
        try (CacheEntry entry = new CacheEntry(host, "guest-arm64", progress)) {
            GuestImage image = new GuestImage(entry.folder(), qemu, qemuImg);
            if (!image.isWhole()) {
                Path fakeroot = tool(host, "fakeroot", "fakeroot");
                tool(host, "cpio", "cpio");
                tool(host, "mke2fs", "e2fsprogs");
                Apt apt = new Apt(host, Architecture.ARM64, progress);
                progress.accept("Building the guest, once, in " + entry.folder());
                entry.replace((folder, scratch) -> {
                    GuestImage next = new GuestImage(folder, qemu, qemuImg);
                    List<Path> packages = apt.download(PACKAGES, scratch.resolve("apt"));
                    progress.accept("  unpacking " + packages.size() + " packages");
                    next.assemble(fakeroot, packages, scratch);
                    progress.accept("  booting it, to set them up");
                    next.bootFirst(scratch.resolve("console"), progress);
                    Files.writeString(folder.resolve(RECIPE), recipe());
                });
            }
            return image;
        }
    }

    private static Path tool(Host host, String program, String debianPackage) throws IOException {
        // An ordinary user's PATH lacks /sbin, where mke2fs is.
        return host.program(program)
                .or(() -> Stream.of(Path.of("/sbin", program))
                        .filter(Files::isExecutable)
                        .findFirst())
                .orElseThrow(() -> new IOException(
                        "--target vm needs " + program + "; install it (sudo apt-get install " + debianPackage + ")"));
    }

    private boolean isWhole() throws IOException {
        return Stream.of("kernel", "initrd", "disk", RECIPE)
                        .map(folder::resolve)
                        .allMatch(Files::isRegularFile)
                && Files.readString(folder.resolve(RECIPE), ISO_8859_1).equals(recipe());
    }

    private static String recipe() throws IOException {
        StringBuilder text = new StringBuilder(String.join(" ", PACKAGES));
        for (String name : SCRIPTS) {
            text.append('\n').append(script(name));
        }
        return text.toString();
    }

    static String script(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(GuestImage.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void assemble(Path fakeroot, List<Path> packages, Path scratch) throws IOException, InterruptedException {
        for (String name : SCRIPTS) {
            Files.writeString(scratch.resolve(name), script(name));
        }
        List<String> command = new ArrayList<>(List.of(
                fakeroot.toString(), "sh", scratch.resolve(SCRIPTS.get(0)).toString(), folder.toString()));
        packages.forEach(file -> command.add(file.toString()));
        run(command, "the guest's disk could not be made");
    }

    private void bootFirst(Path console, Consumer<String> progress) throws IOException, InterruptedException {
        Files.createFile(console);
        List<String> command = command("format=raw,file=" + escaped(disk()), console, "guest_init=/first-boot");
        try (Device machine = new Device(command)) {
            long told = 0;
            for (int waitedMs = 0; machine.isAlive() && waitedMs < PATIENCE_S * 1000; waitedMs += POLL_MS) {
                Thread.sleep(POLL_MS);
                long done = lines(console).stream()
                        .filter(line -> line.startsWith("Setting up "))
                        .count();
                if (done >= told + PROGRESS_EVERY) {
                    told = done;
                    progress.accept("  " + done + " are set up");
                }
            }
            if (!lines(console).contains(WHOLE)) {
                throw new IOException("the guest's first boot failed: " + lastWords(machine, console));
            }
        }
    }

    /** Makes a disk that starts as {@code base}, which is raw or qcow2, and takes all that is written. */
    void overlay(Path base, String format, Path file) throws IOException, InterruptedException {
        run(
                List.of(
                        qemuImg.toString(),
                        "create",
                        "-q",
                        "-f",
                        "qcow2",
                        "-F",
                        format,
                        "-b",
                        base.toString(),
                        file.toString()),
                "the guest's disk could not be overlaid");
    }

    /** QEMU's command for a board like a Raspberry Pi 4, with one core and no network. A reboot or a panic ends it. */
    List<String> command(String drive, Path console, String kernelFlags) {
        List<String> command = new ArrayList<>(List.of(qemu.toString()));
        command.addAll(List.of(
                "-M virt -cpu cortex-a72 -smp 1 -m 1024 -accel tcg -nodefaults -nic none -display none -no-reboot"
                        .split(" ")));
        command.addAll(List.of("-kernel", folder.resolve("kernel").toString()));
        command.addAll(List.of("-initrd", folder.resolve("initrd").toString()));
        // Isolating the kernel's page tables would make QEMU forget all its address translations at each system call.
        command.addAll(
                List.of("-append", "console=ttyAMA0 quiet panic=-1 mitigations=off kpti=0 nokaslr " + kernelFlags));
        command.addAll(List.of("-drive", "if=virtio,cache=unsafe," + drive, "-serial", "file:" + console));
        return command;
    }

    /** As the value of one of QEMU's options. */
    static String escaped(Path path) {
        return path.toString().replace(",", ",,");
    }

    /** QEMU's own complaint, or else the guest's last before any panic. */
    static String lastWords(Device machine, Path console) throws IOException {
        List<String> said = machine.messages().isEmpty()
                ? lines(console).stream()
                        .takeWhile(line -> !line.contains("Kernel panic"))
                        .toList()
                : machine.messages();
        return String.join(" / ", said.subList(Math.max(0, said.size() - 3), said.size()));
    }

    private static List<String> lines(Path console) throws IOException {
        return Files.exists(console) ? Files.readAllLines(console, ISO_8859_1) : List.of();
    }

    Path disk() {
        return folder.resolve("disk");
    }

    private static void run(List<String> command, String complaint) throws IOException, InterruptedException {
        try (Device program = new Device(command)) {
            if (program.awaitExit(PATIENCE_S, "") != 0) {
                throw new IOException(complaint + ": " + String.join(" / ", program.messages()));
            }
        } catch (DeviceException e) {
            throw new IOException(complaint + " within " + PATIENCE_S + " s", e);
        }
    }
}
