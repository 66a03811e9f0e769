package whokeyed.sim.line;

import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/** Plays a schedule in real time, so that the last byte of each message arrives when it is due. */
public final class Player {
    private static final long LONGEST_NAP_NS = 50_000_000;

    private final List<Outlet> outlets;
    private final List<Delivery> schedule;
    private final long[] latenessNs;
    private int sent;

    /** Takes an outlet for each line of the schedule. */
    public Player(List<Delivery> schedule, List<? extends Outlet> outlets) {
        this.outlets = List.copyOf(outlets);
        this.schedule = new ArrayList<>(schedule);
        this.schedule.sort(Comparator.comparingDouble(this::sendTimeS));
        latenessNs = new long[schedule.size()];
    }

    /**
     * Sends until the schedule ends or {@code wanted} turns false. A late message does not move the later ones.
     *
     * @param originNs the {@link System#nanoTime} of the world's time zero
     */
    public void play(long originNs, BooleanSupplier wanted) throws IOException {
        if (Platform.isLinux()) {
            // By default this thread would wake 50 us late, which would pad a latency and its floor alike.
            Libc.prctl(Libc.PR_SET_TIMERSLACK, new NativeLong(1));
        }
        for (Outlet outlet : outlets) {
            outlet.begin();
        }
        sent = 0;
        for (Delivery delivery : schedule) {
            long sendNs = originNs + Math.round(sendTimeS(delivery) * 1e9);
            while (sendNs - System.nanoTime() > 0 && wanted.getAsBoolean()) {
                LockSupport.parkNanos(Math.min(sendNs - System.nanoTime(), LONGEST_NAP_NS));
            }
            if (!wanted.getAsBoolean()) {
                return;
            }
            outlets.get(delivery.line()).send(delivery.message().bytes());
            latenessNs[sent++] = System.nanoTime() - sendNs;
        }
    }

    /** Once it has played: how long after its time each message had been written. */
    public LongStream latenessNs() {
        return Arrays.stream(latenessNs, 0, sent);
    }

    private double sendTimeS(Delivery delivery) {
        return outlets.get(delivery.line()).takesWireTime() ? delivery.startS() : delivery.dueS();
    }
}
