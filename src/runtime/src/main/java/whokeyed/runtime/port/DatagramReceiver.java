package whokeyed.runtime.port;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.jspecify.annotations.Nullable;

/**
 * Receives datagrams without asking who sent them. The JDK's public method makes a new address whenever the sender
 * changes, which in a multicast group is all the time. So this calls the method beneath it, where that can be had.
 */
final class DatagramReceiver {
    private static final @Nullable MethodHandle RECEIVE = find();

    private final DatagramChannel channel;

    /** Takes a channel that does not block and is not bound yet, so that warming up loses nothing. */
    DatagramReceiver(DatagramChannel channel, ByteBuffer scratch) throws IOException {
        this.channel = channel;
        for (int i = 0; RECEIVE != null && i < Internals.WARM_UP_CALLS; i++) {
            receive(scratch);
        }
    }

    /** Returns whether there was one. */
    boolean receive(ByteBuffer into) throws IOException {
        if (RECEIVE == null) {
            return channel.receive(into) != null;
        }
        try {
            return (int) RECEIVE.invokeExact(channel, into, false) >= 0;
        } catch (Throwable e) {
            throw Internals.asIo(e);
        }
    }

    private static @Nullable MethodHandle find() {
        if (!Internals.USABLE) {
            return null;
        }
        try {
            Class<?> channel = Class.forName("sun.nio.ch.DatagramChannelImpl");
            MethodHandle found = Internals.find(channel, "receive", ByteBuffer.class, boolean.class);
            MethodType wanted =
                    MethodType.methodType(int.class, DatagramChannel.class, ByteBuffer.class, boolean.class);
            return found.type().returnType() == int.class ? found.asType(wanted) : null;
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            return null;
        }
    }
}
