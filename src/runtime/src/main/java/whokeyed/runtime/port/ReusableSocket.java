package whokeyed.runtime.port;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InaccessibleObjectException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A socket whose connections allocate nothing.
 *
 * <p>The JDK's sockets connect only once, and a KrakenSDR's usual server closes after every reply. So this calls the
 * JDK's own wrappers of socket(2), connect(2) and poll(2), and puts each new number into one {@link FileDescriptor}, as
 * {@link SerialLine} does. It needs Unix, and {@code java.io} and {@code sun.nio.ch} opened, as the jar's manifest has.
 */
final class ReusableSocket implements ClientSocket {
    private static final int POLLIN = 1;
    private static final int POLLOUT = 4;

    private final FileDescriptor descriptor = new FileDescriptor();
    private final FileInputStream in = new FileInputStream(descriptor);
    private final FileOutputStream out = new FileOutputStream(descriptor);
    private final MethodHandle socket;
    private final MethodHandle setNumber;
    private final MethodHandle setBlocking;
    private final MethodHandle connect;
    private final MethodHandle poll;
    private final MethodHandle close;

    private ReusableSocket() throws ReflectiveOperationException {
        Class<?> net = Class.forName("sun.nio.ch.Net");
        Class<?> io = Class.forName("sun.nio.ch.IOUtil");
        socket = Internals.find(net, "socket0", boolean.class, boolean.class, boolean.class, boolean.class);
        setNumber = Internals.find(io, "setfdVal", FileDescriptor.class, int.class);
        setBlocking = Internals.find(io, "configureBlocking", FileDescriptor.class, boolean.class);
        connect = MethodHandles.dropReturn(
                Internals.find(net, "connect0", boolean.class, FileDescriptor.class, InetAddress.class, int.class));
        poll = Internals.find(net, "poll", FileDescriptor.class, int.class, long.class);
        close = Internals.find(FileDescriptor.class, "close0");
    }

    /** Returns null on a system or a JDK that does not allow it. */
    static @Nullable ReusableSocket create() {
        if (!Internals.USABLE) {
            return null;
        }
        try {
            ReusableSocket created = new ReusableSocket();
            // Connecting a datagram socket takes the same calls, and sends nothing.
            InetSocketAddress nowhere = new InetSocketAddress(InetAddress.getLoopbackAddress(), 9);
            for (int i = 0; i < Internals.WARM_UP_CALLS; i++) {
                created.open(nowhere, false, 0);
            }
            created.close();
            return created;
        } catch (ReflectiveOperationException | InaccessibleObjectException | IOException e) {
            return null;
        }
    }

    @Override
    public boolean connect(InetSocketAddress address, int timeoutMs) throws IOException {
        return open(address, true, timeoutMs);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        out.write(bytes);
    }

    @Override
    public int read(byte[] buffer, int timeoutMs) throws IOException {
        return await(POLLIN, timeoutMs) == 0 ? 0 : in.read(buffer);
    }

    @Override
    public synchronized void close() {
        try {
            close.invokeExact(descriptor);
        } catch (Throwable e) {
            // It is being given up anyway, and the system has freed it.
        }
    }

    private boolean open(InetSocketAddress address, boolean stream, int timeoutMs) throws IOException {
        close();
        boolean six = address.getAddress() instanceof Inet6Address;
        try {
            setNumber.invokeExact(descriptor, (int) socket.invokeExact(six, stream, false, false));
            setBlocking.invokeExact(descriptor, false);
            connect.invokeExact(six, descriptor, address.getAddress(), address.getPort());
        } catch (Throwable e) {
            throw Internals.asIo(e);
        }
        // A refusal sets further bits.
        return await(POLLOUT, timeoutMs) == POLLOUT;
    }

    private int await(int event, long timeoutMs) throws IOException {
        try {
            return (int) poll.invokeExact(descriptor, event, timeoutMs);
        } catch (Throwable e) {
            throw Internals.asIo(e);
        }
    }
}
