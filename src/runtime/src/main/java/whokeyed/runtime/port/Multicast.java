package whokeyed.runtime.port;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;

/** Membership of a multicast group, on which an IEC 61162-450 network carries its sentences. */
final class Multicast {
    private Multicast() {}

    /**
     * Opens a channel that has joined a group, and shares its port with other listeners.
     *
     * @param only the name of the one interface to join on, or empty for all that have an address
     */
    static DatagramChannel join(InetAddress group, String only) throws IOException {
        DatagramChannel channel = DatagramChannel.open(
                group instanceof Inet6Address ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
        boolean joined = false;
        try {
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            for (NetworkInterface each : NetworkInterface.networkInterfaces().toList()) {
                joined |= (only.isEmpty() || only.equals(each.getName())) && joins(channel, group, each);
            }
        } finally {
            if (!joined) {
                Sockets.close(channel);
            }
        }
        if (!joined) {
            throw new Endpoint.AbsentException(
                    "no interface to join the group on; check its name and address with 'ip address'");
        }
        return channel;
    }

    private static boolean joins(DatagramChannel channel, InetAddress group, NetworkInterface on) {
        try {
            channel.join(group, on);
            return true;
        } catch (IOException e) {
            // It has no address of the group's family.
            return false;
        }
    }
}
