package whokeyed.sim.firmware;

import java.util.List;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;

/** The measurements that the firmware is to send, as the C tables that sensor.c includes. */
final class Script {
    private static final String TABLES = """
            static const int32_t SAMPLES[] = {
            %s0};
            static const frame_cue FRAMES[] = {
            %s{NEVER, 0}};
            static const bearing_cue BEARINGS[] = {
            %s{NEVER, 0, WK_TRUE}};
            """;

    private Script() {}

    static boolean covers(Message message) {
        return message.reading() instanceof SensorReading.Levels || message.reading() instanceof SensorReading.Bearing;
    }

    /** Takes values and times only. Counters, framing and checksums are the firmware's work. */
    static String of(List<Message> messages) {
        StringBuilder samples = new StringBuilder();
        StringBuilder frames = new StringBuilder();
        StringBuilder bearings = new StringBuilder();
        for (Message message : messages) {
            long atUs = Math.round(message.readyS() * 1e6);
            if (message.reading() instanceof SensorReading.Levels levels) {
                for (int sample : levels.samples()) {
                    samples.append(sample).append(',');
                }
                samples.append('\n');
                frames.append("{" + atUs + "u, " + levels.samples().length + "},\n");
            } else if (message.reading() instanceof SensorReading.Bearing bearing) {
                String north = bearing.relative() ? "WK_RELATIVE" : "WK_TRUE";
                bearings.append("{" + atUs + "u, " + Math.round(bearing.bearingDeg() * 10) + ", " + north + "},\n");
            }
        }
        return TABLES.formatted(samples, frames, bearings);
    }
}
