package whokeyed.sim.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The Cortex-M3 program, compiled in a scratch folder from the sources in this jar. Closing it leaves nothing. */
final class Image implements Closeable {
    private static final List<String> SOURCES =
            List.of("whokeyed.h", "whokeyed.c", "cortex-m3/sensor.c", "cortex-m3/sensor.ld");

    /** With no library to link, any use of the heap or of floating point fails the build. */
    private static final String COMPILE = "arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -std=c99 -Os -Wall -Wextra"
            + " -ffreestanding -nostdlib -T sensor.ld sensor.c whokeyed.c -o sensor.elf";

    private static final String EMULATE = "qemu-system-arm -M mps2-an385 -display none -monitor none -nic none"
            + " -no-reboot -serial stdio -kernel sensor.elf";

    private final Path folder = Files.createTempDirectory("whokeyed-firmware");

    Image() throws IOException {}

    void build(String script) throws IOException, InterruptedException {
        for (String source : SOURCES) {
            try (InputStream in = Objects.requireNonNull(Image.class.getResourceAsStream(source), source)) {
                Files.copy(in, folder.resolve(Path.of(source).getFileName()));
            }
        }
        Files.writeString(folder.resolve("script.h"), script);
        if (start(COMPILE, "gcc-arm-none-eabi").waitFor() != 0) {
            throw new IOException("the firmware did not compile: " + complaints());
        }
    }

    /** Starts the emulator, whose standard input and output are the board's UART. */
    Process boot() throws IOException {
        return start(EMULATE, "qemu-system-arm");
    }

    /** What the latest tool has written to standard error. */
    String complaints() throws IOException {
        return new String(Files.readAllBytes(folder.resolve("stderr")), UTF_8).strip();
    }

    private Process start(String command, String debianPackage) throws IOException {
        List<String> words = List.of(command.split(" ", -1));
        try {
            return new ProcessBuilder(words)
                    .directory(folder.toFile())
                    .redirectError(folder.resolve("stderr").toFile())
                    .start();
        } catch (IOException e) {
            throw new IOException(
                    "the firmware needs " + words.get(0) + " on the PATH; on Debian, apt install " + debianPackage, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
