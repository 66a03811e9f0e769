package whokeyed.hil.endtoend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whokeyed.sim.line.TtyEnd;

/** Stands in for the cables of a bench: what is written to one pty of a pair comes out of the other. */
final class BridgedPtys {
    record Cable(String from, String to) {}

    private final List<TtyEnd> ptys = new ArrayList<>();
    private final List<Thread> pumps = new ArrayList<>();
    private volatile boolean closed;

    Cable cable() throws IOException {
        TtyEnd from = TtyEnd.pty();
        TtyEnd to = TtyEnd.pty();
        ptys.addAll(List.of(from, to));
        Thread pump = new Thread(() -> pump(from, to));
        pumps.add(pump);
        pump.start();
        return new Cable(from.path(), to.path());
    }

    private void pump(TtyEnd from, TtyEnd to) {
        byte[] buffer = new byte[4096];
        try {
            while (!closed) {
                to.send(Arrays.copyOf(buffer, from.receive(buffer, 20)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void close() throws InterruptedException {
        closed = true;
        for (Thread pump : pumps) {
            pump.join();
        }
        ptys.forEach(TtyEnd::close);
    }
}
