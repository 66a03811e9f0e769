package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.jspecify.annotations.Nullable;

/** NMEA over UDP: received at an address or in a multicast group, or sent to one a sentence at a time. */
final class Udp implements Connection {
    private static final int LARGEST_DATAGRAM = 65_535;
    private static final int DATAGRAMS_PER_READ = 32;

    /** Room for some 40,000 sentences. Linux grants no more than net.core.rmem_max, and uses only what is waiting. */
    private static final int RECEIVE_BUFFER_BYTES = 16 << 20;

    private final DatagramChannel channel;
    private final DatagramReceiver receiver;
    private final InetSocketAddress address;
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(LARGEST_DATAGRAM + 1);
    private final @Nullable KernelDrops drops;
    private volatile boolean heard;
    private long dropsTold;

    Udp(PortName name, boolean receiving) throws IOException {
        address = Sockets.address(name);
        boolean joins = receiving && address.getAddress().isMulticastAddress();
        if (!joins && !name.suffix().isEmpty()) {
            throw new IOException("an interface can be named only for a multicast group that is read");
        }
        channel = joins ? Multicast.join(address.getAddress(), name.suffix()) : DatagramChannel.open();
        try {
            channel.configureBlocking(false);
            receiver = new DatagramReceiver(channel, datagram);
            if (receiving) {
                channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
                        .bind(address);
                datagram.limit(0);
            } else {
                channel.setOption(StandardSocketOptions.SO_BROADCAST, true).bind(null);
            }
            drops = receiving ? KernelDrops.of((InetSocketAddress) channel.getLocalAddress()) : null;
        } catch (IOException e) {
            throw Sockets.cannotListen(channel, e);
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int length = 0;
        for (int i = 0;
                i < DATAGRAMS_PER_READ && length < buffer.length && (datagram.hasRemaining() || receive());
                i++) {
            int count = Math.min(buffer.length - length, datagram.remaining());
            datagram.get(buffer, length, count);
            length += count;
        }
        if (length > 0) {
            heard = true;
        }
        return length;
    }

    /** Only a full buffer drops, so there is no need to look while nothing comes. */
    @Override
    public long newDrops() {
        if (drops == null || !heard) {
            return 0;
        }
        heard = false;
        long fresh = Math.max(0, drops.total() - dropsTold);
        dropsTold += fresh;
        return fresh;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        for (int at = from; at < from + length; at++) {
            datagram.put(bytes[at]);
            if (bytes[at] == '\n' || !datagram.hasRemaining()) {
                channel.send(datagram.flip(), address);
                datagram.clear();
            }
        }
    }

    @Override
    public void close() {
        Sockets.close(channel);
        if (drops != null) {
            drops.close();
        }
    }

    /** Some senders leave the line end off a whole sentence. Others cut sentences anywhere, so only those get one. */
    private boolean receive() throws IOException {
        boolean received = receiver.receive(datagram.clear());
        int length = datagram.position();
        if (length > 3 && datagram.get(length - 3) == '*' && datagram.get(length - 1) >= '0') {
            datagram.put((byte) '\n');
        }
        datagram.flip();
        return received;
    }
}
