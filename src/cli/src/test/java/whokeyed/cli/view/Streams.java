package whokeyed.cli.view;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.stream.IntStream;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventStream;
import whokeyed.runtime.output.CsvEvents;

/** Lines of events for the tests. Every target is at a range that equals the snapshot's time. */
final class Streams {
    static final String HEADER = CsvEvents.HEADER + "\n";

    private Streams() {}

    static String snapshot(int time, int targets) {
        String target = "{\"target\":\"radar:%d\",\"bearing_deg\":10,\"range_m\":" + time + ",\"speed_m_s\":2}";
        return """
                {"type":"snapshot","time":%d,"targets":[%s],"level":{"learning":true,"trace":[[%d,1,2,0.5,true]]}}
                """.formatted(
                time, IntStream.range(0, targets).mapToObj(target::formatted).collect(joining(",")), time);
    }

    static String call(String type, int time) {
        return """
                {"type":"%s","start":%d,"end":%d,"bearing_deg":10,"target":"radar:0","probability":0.9}
                """.formatted(type, time, time);
    }

    static String finder(int calls) {
        return """
                {"type":"finder","time":1,"finder":"df","calls":%d,"offset_deg":-7.4,"site_sigma_deg":2.1,\
                "sigma_deg":3,"deviation_deg":[%s0]}
                """.formatted(calls, "1.5,".repeat(35));
    }

    /** A call that matched nothing, heard on the equator. */
    static String stranger(int time, double lon, int bearingDeg) {
        String keys = "\"start\":" + time + ",\"end\":" + time + ",\"bearing_deg\":" + bearingDeg
                + ",\"bearing_sigma_deg\":1,\"target\":null,\"probability\":1";
        return """
                {"type":"calling",%s,"latest":{"time":%d,"bearing_deg":%d,"lat":0,"lon":%s}}
                {"type":"call",%s}
                """.formatted(keys, time, bearingDeg, lon, keys);
    }

    static String on(long hertz, String calls) {
        return calls.replace("\"start\"", "\"frequency_hz\":" + hertz + ",\"start\"");
    }

    /** A selective call about one casualty, with a flag set. */
    static String dsc(String type, int time, String flag) {
        return """
                {"type":"%s","time":%d,"target":"ais:211000002","nature":"sinking","lat":%2$d,"lon":1,"%s":true}
                """.formatted(type, time, flag);
    }

    /** The row that the log has for {@link #call}. */
    static String row(int time) {
        return row(time, "");
    }

    static String row(int time, String nameCell) {
        return Instant.ofEpochSecond(time) + ",0.000,,,radar:0," + nameCell + ",0.9,10.0,,,,,\n";
    }

    static void append(Path log, String rows) throws IOException {
        Files.writeString(
                log, Files.exists(log) ? rows : HEADER + rows, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    static void feed(Watch watch, String lines) throws IOException {
        EventStream stream = new EventStream(new StringReader(lines));
        for (Event event = stream.next(); event != null; event = stream.next()) {
            watch.take(event);
        }
    }

    static JsonNode parsed(Body body) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        body.writeTo(out);
        return new ObjectMapper().readTree(out.toByteArray());
    }
}
