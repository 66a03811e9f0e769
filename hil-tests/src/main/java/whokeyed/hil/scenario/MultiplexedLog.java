package whokeyed.hil.scenario;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.PlainLog;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.World;

/** A scenario's lines as one plain log. It has no ports, so a sensor that is known by its port gets a tag block. */
public final class MultiplexedLog {
    private MultiplexedLog() {}

    public static void write(Scenario scenario, OutputStream out) throws IOException {
        List<Delivery> schedule = deliveries(scenario);
        int written = 0;
        for (int i = 0; i < schedule.size(); i++) {
            Delivery sent = schedule.get(i);
            // PlainLog would give a tagged bearing a second tag block.
            if (isTaggedBearing(sent.message())) {
                PlainLog.write(schedule.subList(written, i), out);
                out.write(NmeaFraming.withTime(
                        World.EPOCH.toEpochMilli() + Math.round(sent.dueS() * 1e3),
                        sent.message().bytes()));
                written = i + 1;
            }
        }
        PlainLog.write(schedule.subList(written, schedule.size()), out);
    }

    static List<Delivery> deliveries(Scenario scenario) {
        return Line.schedule(scenario.lines()).stream()
                .map(sent -> new Delivery(sent.line(), sent.startS(), sent.dueS(), tagged(scenario, sent)))
                .toList();
    }

    static boolean isTaggedBearing(Message message) {
        return message.reading() instanceof SensorReading.Bearing && message.bytes()[0] == '\\';
    }

    private static Message tagged(Scenario scenario, Delivery sent) {
        Message message = sent.message();
        if (message.reading() instanceof SensorReading.Plot
                && scenario.lines().get(sent.line()).name().equals(SecondRadar.NAME)) {
            return message.from(SecondRadar.NAME);
        }
        HeardBearing bearing = scenario.truthOf(message.reading());
        return bearing != null && bearing.finder().hasOwnLine()
                ? message.from(bearing.finder().name())
                : message;
    }
}
