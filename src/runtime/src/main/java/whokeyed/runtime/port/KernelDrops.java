package whokeyed.runtime.port;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * How many datagrams Linux has dropped for one socket. Java cannot ask the socket, so this reads the kernel's table,
 * without allocating.
 *
 * <pre>
 *   sl  local_address rem_address   st tx_queue rx_queue ... inode ref pointer drops
 *  412: 0100007F:277E 00000000:0000 07 00000000:00000000 ... 81234 2 0000000000000000 13000
 * </pre>
 */
final class KernelDrops {
    private static final long UNLISTED = -1;
    private static final int IPV6_BYTES = 16;

    private final RandomAccessFile table;
    private final byte[] key;
    private final byte[] chunk = new byte[4096];
    private final byte[] line = new byte[256];

    private KernelDrops(RandomAccessFile table, byte[] address, int port) {
        this.table = table;
        HexFormat hex = HexFormat.of().withUpperCase();
        StringBuilder text = new StringBuilder(": ");
        ByteBuffer words = ByteBuffer.wrap(address).order(ByteOrder.nativeOrder());
        while (words.hasRemaining()) {
            text.append(hex.toHexDigits(words.getInt()));
        }
        key = text.append(':').append(hex.toHexDigits((short) port)).toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** Finds the socket that is bound to an address. Returns null on a system that does not list it. */
    static @Nullable KernelDrops of(InetSocketAddress local) {
        byte[] address = local.getAddress().getAddress();
        if (address.length == IPV6_BYTES) {
            return find("/proc/net/udp6", address, local.getPort());
        }
        // Where there is IPv6, Java binds an IPv4 address as ::ffff:a.b.c.d.
        byte[] mapped = ByteBuffer.allocate(IPV6_BYTES)
                .putLong(0)
                .putInt(0xFFFF)
                .put(address)
                .array();
        KernelDrops found = find("/proc/net/udp6", mapped, local.getPort());
        return found == null ? find("/proc/net/udp", address, local.getPort()) : found;
    }

    private static @Nullable KernelDrops find(String path, byte[] address, int port) {
        try {
            KernelDrops drops = new KernelDrops(new RandomAccessFile(path, "r"), address, port);
            if (drops.total() != UNLISTED) {
                return drops;
            }
            drops.close();
            return null;
        } catch (IOException e) {
            return null;
        }
    }

    /** The drops since the socket was opened, or a negative number if the table does not say just now. */
    long total() {
        try {
            table.seek(0);
            int length = 0;
            for (int count = table.read(chunk); count > 0; count = table.read(chunk)) {
                for (int i = 0; i < count; i++) {
                    if (chunk[i] != '\n') {
                        line[length] = chunk[i];
                        length = Math.min(length + 1, line.length - 1);
                    } else if (isOurs(length)) {
                        return lastNumber(length);
                    } else {
                        length = 0;
                    }
                }
            }
            return UNLISTED;
        } catch (IOException e) {
            return UNLISTED;
        }
    }

    void close() {
        try {
            table.close();
        } catch (IOException e) {
            // It was only read.
        }
    }

    private boolean isOurs(int length) {
        int colon = 0;
        while (colon < length && line[colon] != ':') {
            colon++;
        }
        return colon + key.length <= length && Arrays.equals(line, colon, colon + key.length, key, 0, key.length);
    }

    private long lastNumber(int length) {
        long number = 0;
        for (int at = 1; at < length; at++) {
            if (line[at] != ' ') {
                number = (line[at - 1] == ' ' ? 0 : 10 * number) + line[at] - '0';
            }
        }
        return number;
    }
}
