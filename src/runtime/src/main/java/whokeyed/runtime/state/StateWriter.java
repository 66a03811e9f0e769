package whokeyed.runtime.state;

import java.util.concurrent.locks.LockSupport;
import whokeyed.runtime.finders.LearnedState;

/** Carries what has been learned from the step to a thread that may block on the disk. Neither of them allocates. */
public final class StateWriter {
    private final StateFile file;
    private final LearnedState learned;
    private final long restNs;
    private final long firstRevision;
    private final Thread writer = new Thread(this::drain, "state file");

    /** The writer's while {@link #busy}, and the step's otherwise. So are the two revisions. */
    private final long[] words;

    private long revision;
    private long savedRevision;
    private volatile boolean busy;
    private volatile boolean closing;

    /** Starts the thread, which rests for {@code restNs} after each save. */
    public StateWriter(StateFile file, LearnedState learned, long restNs) {
        this.file = file;
        this.learned = learned;
        this.restNs = restNs;
        words = new long[learned.words()];
        firstRevision = learned.revision();
        revision = firstRevision;
        savedRevision = firstRevision;
        writer.setDaemon(true);
        writer.start();
    }

    /** Hands over any news, from the step's thread. If the writer is busy, the news waits for a later call. */
    public void offer() {
        if (!busy && learned.revision() != savedRevision) {
            revision = learned.revision();
            learned.save(words);
            busy = true;
            LockSupport.unpark(writer);
        }
    }

    /** Saves the last news and closes the file, after the last step and from its thread. */
    public void close() throws InterruptedException {
        stopWriter();
        if (learned.revision() != firstRevision) {
            learned.save(words);
            file.saveBothCopies(words);
        }
        file.close();
    }

    /** Closes the file on what was last handed over. A step that failed may have left the rest half updated. */
    public void closeAfterFailure() throws InterruptedException {
        stopWriter();
        if (revision != savedRevision) {
            file.save(words);
        }
        file.close();
    }

    private void stopWriter() throws InterruptedException {
        closing = true;
        LockSupport.unpark(writer);
        writer.join();
    }

    private void drain() {
        while (!closing) {
            if (!busy) {
                LockSupport.park();
                continue;
            }
            if (file.save(words)) {
                savedRevision = revision;
            }
            long restedNs = System.nanoTime() + restNs;
            while (!closing && System.nanoTime() - restedNs < 0) {
                LockSupport.parkNanos(restedNs - System.nanoTime());
            }
            busy = false;
        }
    }
}
