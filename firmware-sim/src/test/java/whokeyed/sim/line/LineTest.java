package whokeyed.sim.line;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;

@Timeout(20)
class LineTest {
    private static Message message(double readyS, int length) {
        return new Message(readyS, ("x".repeat(length - 1) + "\n").getBytes(US_ASCII), new SensorReading.Echo(0));
    }

    @Test
    void aMessageWaitsForItsOwnLineAndIsDueWithItsLastByte() {
        List<Delivery> schedule = Line.schedule(List.of(
                new Line("slow", 4800, List.of(message(1.125, 120), message(1, 120))),
                new Line("fast", 9600, List.of(message(1.25, 120)))));
        assertThat(schedule).map(Delivery::dueS).containsExactly(1.25, 1.375, 1.5);
        assertThat(schedule).map(Delivery::line).containsExactly(0, 1, 0);
    }

    @Test
    void aLineTooSlowForItsSensorIsRefused() {
        Line line = new Line("radar", 4800, Collections.nCopies(20, message(0, 80)));
        assertThatThrownBy(() -> Line.schedule(List.of(line))).hasMessageContainingAll("radar", "4800 baud");
    }

    @Test
    void aLogTagsEachMessageWithItsArrival() throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PlainLog.write(Line.schedule(List.of(new Line("df", 4800, List.of(message(1, 12))))), log);
        assertThat(log.toString(US_ASCII)).matches("\\\\c:1748779201025\\*..\\\\x{11}\n");
    }

    @Test
    void thePlayerSendsNothingEarly() throws IOException {
        List<Long> sentNs = new ArrayList<>();
        Outlet outlet = bytes -> sentNs.add(System.nanoTime());
        long originNs = System.nanoTime();
        new Player(Line.schedule(List.of(new Line("df", 4800, List.of(message(0.05, 24))))), List.of(outlet))
                .play(originNs, () -> true);
        assertThat(sentNs).hasSize(1);
        assertThat(sentNs.get(0) - originNs).isGreaterThanOrEqualTo(100_000_000);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aPtyPassesEveryByteValueButNothingSentBeforeItWasOpened() throws IOException {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        try (TtyEnd pty = TtyEnd.pty()) {
            pty.send(new byte[] {42});
            try (TtyEnd far = TtyEnd.port(pty.path(), 38_400)) {
                pty.send(all);
                ByteArrayOutputStream received = new ByteArrayOutputStream();
                byte[] buffer = new byte[512];
                while (received.size() < all.length) {
                    received.write(buffer, 0, far.receive(buffer, 1000));
                }
                assertThat(received.toByteArray()).isEqualTo(all);
            }
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aReaderThatStopsCostsBytesNotAHang() throws IOException {
        try (TtyEnd pty = TtyEnd.pty();
                TtyEnd far = TtyEnd.port(pty.path(), 38_400)) {
            for (int i = 0; i < 1000; i++) {
                pty.send(new byte[1000]);
            }
            assertThat(far.receive(new byte[100], 1000)).isEqualTo(100);
        }
    }
}
