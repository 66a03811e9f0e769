package whokeyed.hil.endtoend;

import java.util.concurrent.locks.LockSupport;

/** A Java agent that plants a slow leak on a thread of its own. */
public final class AllocatingAgent implements Runnable {
    private static volatile Object litter;

    public static void premain(String options) {
        Thread thread = new Thread(new AllocatingAgent());
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        while (true) {
            litter = new Object();
            LockSupport.parkNanos(100_000_000);
        }
    }
}
