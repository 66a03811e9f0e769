package whokeyed.hil.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.process.Device;
import whokeyed.hil.process.ScratchFolder;

/** Replays the guest's recording with the same package on the host's JVM, which is quicker and another CPU's. */
record HostReplay(Guest guest, Path debianPackage, double timeoutS) {
    /** The names of the recording's parts so far, oldest first. */
    List<String> parts() throws IOException, InterruptedException {
        return guest.run("parts").lines().toList();
    }

    /** The recording may start earlier and end later than what was heard, so only that stretch is kept. */
    PrintedOutput compare(List<String> parts, List<String> heard)
            throws DeviceException, IOException, InterruptedException {
        try (ScratchFolder scratch = new ScratchFolder(List.of());
                Device unpack = new Device(List.of(
                        "dpkg-deb",
                        "--extract",
                        debianPackage.toString(),
                        scratch.file("root").toString()))) {
            if (unpack.awaitExit(timeoutS, "could not be unpacked in time") != 0) {
                throw new IOException(String.join(" / ", unpack.messages()));
            }
            List<String> command = new ArrayList<>(
                    List.of(scratch.file("root/usr/lib/whokeyed/bin/whokeyed").toString(), "replay", "--json"));
            for (String part : parts) {
                String bytes = guest.attempt("cat \"$data/$1\"", part).output();
                command.add(
                        Files.writeString(scratch.file(part), bytes, ISO_8859_1).toString());
            }
            try (Device replay = new Device(command)) {
                int exit = replay.awaitExit(timeoutS, "never finished its replay");
                List<String> replayed = replay.output()
                        .lines()
                        .dropWhile(line -> heard.isEmpty() || !line.equals(heard.get(0)))
                        .limit(heard.size())
                        .toList();
                return new PrintedOutput(String.join("\n", heard), List.of(), String.join("\n", replayed), exit);
            }
        }
    }
}
