package whokeyed.sim.line;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.World;

/** The log that a multiplexer would keep: every line's messages as they arrive, each behind a time tag. */
public final class PlainLog {
    private PlainLog() {}

    public static void write(List<Delivery> schedule, OutputStream out) throws IOException {
        for (Delivery delivery : schedule) {
            long unixMs = World.EPOCH.toEpochMilli() + Math.round(delivery.dueS() * 1e3);
            if (delivery.message().isTagged()) {
                out.write(NmeaFraming.withTime(unixMs, delivery.message().bytes()));
            } else {
                out.write(NmeaFraming.timeTag(unixMs));
                out.write(delivery.message().bytes());
            }
        }
        out.flush();
    }
}
