package whokeyed.runtime.status;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Adds up what every thread has allocated. Reading it allocates nothing, unless a thread has started. */
public final class AllocationMeter {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private long[] ids = new long[0];
    private long[] latest = new long[0];
    private long started = -1;
    private long total;

    /** The total so far. */
    public long allocatedBytes() {
        if (threads.getTotalStartedThreadCount() != started) {
            findThreads();
        }
        for (int i = 0; i < ids.length; i++) {
            long bytes = Math.max(latest[i], threads.getThreadAllocatedBytes(ids[i]));
            total += bytes - latest[i];
            latest[i] = bytes;
        }
        return total;
    }

    private void findThreads() {
        started = threads.getTotalStartedThreadCount();
        long[] newIds = threads.getAllThreadIds();
        long[] newLatest = new long[newIds.length];
        for (int i = 0; i < newIds.length; i++) {
            for (int old = 0; old < ids.length; old++) {
                newLatest[i] += ids[old] == newIds[i] ? latest[old] : 0;
            }
        }
        ids = newIds;
        latest = newLatest;
    }
}
