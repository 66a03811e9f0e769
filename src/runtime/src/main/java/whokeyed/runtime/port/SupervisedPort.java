package whokeyed.runtime.port;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.settings.BadInputException;

/**
 * A port that outlives its connections. A thread of its own opens, watches and reopens it, so that neither the step nor
 * another port ever waits for it.
 *
 * <p>A connection is closed only after the step has let go of it. Otherwise the step could read a file number that had
 * just been given to something else.
 */
public final class SupervisedPort implements Input {
    private static final long TENDING_PERIOD_NS = 100_000_000;

    /** After this many failures in a row, only one chance in five is taken. */
    private static final int EAGER_TRIES = 20;

    /** Drops are told once, and again only after this long without any. */
    private static final long QUIET_NS = 60_000_000_000L;

    private final String label;
    private final Endpoint endpoint;
    private final boolean countsText;
    private final Sink messages;
    private final Text text = new Text(1024);
    private final Reception reception = new Reception();
    private final Thread supervisor;
    private volatile @Nullable Connection connection;
    private volatile boolean failed;
    private volatile boolean released;
    private volatile boolean closing;
    private volatile boolean everOpened;
    private volatile boolean ended;
    private final AtomicLong losses = new AtomicLong();
    private final AtomicLong drops = new AtomicLong();
    private long lastDropNs;
    private boolean isRead;
    private long bytes;
    private long textBytes;
    private int tries;
    private String trouble = "";

    SupervisedPort(String label, Endpoint endpoint, Sink messages) {
        this.label = label;
        this.endpoint = endpoint;
        countsText = endpoint.wantsTextCounted();
        this.messages = messages;
        supervisor = new Thread(this::supervise, label);
        supervisor.setDaemon(true);
    }

    public String label() {
        return label;
    }

    @Override
    public int read(byte[] buffer) {
        // The supervisor changes the connection before it clears these flags, so they are read first.
        if (released) {
            return 0;
        }
        Connection current = connection;
        try {
            if (current == null || !failed) {
                int count = current == null ? 0 : current.read(buffer);
                bytes += Math.max(0, count);
                textBytes += countsText ? Reception.textIn(buffer, count) : 0;
                return count;
            }
        } catch (IOException e) {
            failed = true;
        }
        released = true;
        return BROKEN;
    }

    @Override
    public boolean isLost() {
        return released && !endpoint.endsOnce();
    }

    @Override
    public void understood(long good, long bad) {
        reception.good = good;
        reception.bad = bad;
        reception.text = textBytes;
        reception.bytes = bytes;
    }

    /** The writing side, which may block and so is not for the step. It throws while the line is down. */
    public OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] data, int from, int length) throws IOException {
                Connection current = connection;
                if (current == null) {
                    throw new IOException("the line is down");
                }
                try {
                    current.write(data, from, length);
                } catch (IOException e) {
                    failed = true;
                    throw e;
                }
            }
        };
    }

    void markAsRead() {
        isRead = true;
    }

    boolean everOpened() {
        return everOpened;
    }

    boolean ended() {
        return ended;
    }

    long losses() {
        return losses.get();
    }

    long drops() {
        return drops.get();
    }

    /** Tries for the first time, and returns what is wrong or null. A fault that waiting will not mend is refused. */
    @Nullable
    String openFirst(boolean patient) {
        try {
            connect();
            return null;
        } catch (IOException e) {
            trouble = String.valueOf(e.getMessage());
            if (!patient && !(e instanceof Endpoint.AbsentException)) {
                throw new BadInputException(label + ": " + trouble, e);
            }
            losses.incrementAndGet();
            return trouble;
        }
    }

    void start() {
        supervisor.start();
    }

    /** For when the step has stopped. */
    void close() throws InterruptedException {
        closing = true;
        LockSupport.unpark(supervisor);
        supervisor.join(500);
        disconnect();
    }

    void say(String news) {
        text.clear().add("whokeyed: ").add(label).add(": ").add(news).send(messages);
    }

    private void supervise() {
        while (!closing && !ended) {
            Connection current = connection;
            if (current == null) {
                reopen();
            } else if (!failed) {
                tend(current);
            } else if (released || !isRead) {
                disconnect();
                ended = endpoint.endsOnce();
                if (!ended) {
                    losses.incrementAndGet();
                    say("the line is lost; waiting for it to come back");
                }
            }
            LockSupport.parkNanos(TENDING_PERIOD_NS);
        }
    }

    private void tend(Connection current) {
        try {
            current.tend();
            endpoint.watch();
            countDrops(current.newDrops());
            int baud = isRead ? endpoint.tune(System.nanoTime(), reception) : 0;
            if (baud > 0) {
                text.clear()
                        .add("whokeyed: ")
                        .add(label)
                        .add(": understood at ")
                        .number(baud)
                        .add(" baud")
                        .send(messages);
            }
        } catch (IOException e) {
            if (e instanceof Endpoint.AbsentException) {
                say(String.valueOf(e.getMessage()));
            }
            failed = true;
        }
    }

    private void countDrops(long fresh) {
        if (fresh > 0) {
            long nowNs = System.nanoTime();
            if (drops.get() == 0 || nowNs - lastDropNs > QUIET_NS) {
                say("datagrams came faster than they were read, and the kernel dropped some;"
                        + " they are counted, and a larger net.core.rmem_max makes more room");
            }
            lastDropNs = nowNs;
            drops.addAndGet(fresh);
        }
    }

    private void reopen() {
        if (!endpoint.worthTrying() || (++tries > EAGER_TRIES && tries % 5 != 0)) {
            return;
        }
        try {
            connect();
            say("connected");
        } catch (IOException e) {
            // Just after a replug, udev may not have set the permissions yet.
            if (tries >= EAGER_TRIES && !trouble.equals(e.getMessage()) && !(e instanceof Endpoint.AbsentException)) {
                trouble = String.valueOf(e.getMessage());
                say(trouble);
            }
        }
    }

    private void connect() throws IOException {
        Connection fresh = endpoint.open();
        failed = false;
        connection = fresh;
        released = false;
        everOpened = true;
        tries = 0;
        trouble = "";
    }

    private void disconnect() {
        Connection current = connection;
        connection = null;
        if (current != null) {
            current.close();
        }
    }
}
