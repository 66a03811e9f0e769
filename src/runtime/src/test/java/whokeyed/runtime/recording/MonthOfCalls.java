package whokeyed.runtime.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.status.AllocationMeter;
import whokeyed.runtime.warmup.Preloader;

/**
 * A service's outputs through thirty days on a virtual clock, for a JVM without a collector: two radar targets, and a
 * call every two minutes. Only the steps that have input are run.
 */
final class MonthOfCalls {
    static final long SECONDS = 30 * 86_400;
    static final long CALL_PERIOD_S = 120;
    static final long CALLS_CAP = 1 << 20;
    static final long RECORDING_CAP = 8 << 20;

    private final Text text = new Text(100);
    private final Feed feed;
    private final Sink port;

    private MonthOfCalls(Feed feed) {
        this.feed = feed;
        port = (bytes, length) -> feed.input(0, bytes, 0, length);
    }

    /** Takes a folder, and prints the calls and the bytes allocated after the first ten minutes. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Settings settings = new Settings(Map.of(Setting.MAX_CALLS, 1, Setting.MAX_TARGETS, 8));
        Sink nowhere = (bytes, length) -> {};
        Header header = new Header("", "", List.of(""), settings);
        try (var recording = new RecordingFiles(folder.resolve("watch.wkr"), header, RECORDING_CAP, nowhere);
                var calls = new CallLogFile(folder.resolve("calls.csv"), CALLS_CAP, false, nowhere)) {
            List<Outputs.Outlet> outlets = List.of(
                    new Outputs.Outlet(EventFormat.CSV, into(calls)),
                    new Outputs.Outlet(EventFormat.nmea("RA", 99), nowhere),
                    new Outputs.Outlet(EventFormat.SIGNAL_K, nowhere));
            var pipeline =
                    new Pipeline(settings, List.of(""), new Outputs(nowhere, Style.BRIEF, nowhere, null, outlets));
            new MonthOfCalls(new Recorder(pipeline, into(recording), null)).play();
            System.out.println("calls=" + pipeline.counters().get(Counter.CALLS));
        }
    }

    private static Sink into(OutputStream out) {
        return (bytes, length) -> {
            try {
                out.write(bytes, 0, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private void play() {
        Preloader.preload(MonthOfCalls.class);
        AllocationMeter meter = new AllocationMeter();
        long before = 0;
        feed.label(1_700_000_000_000_000L);
        for (long second = 0; second < SECONDS; second += 10) {
            before = second == 600 ? meter.allocatedBytes() : before;
            feed.step(1000 * second);
            text.clear()
                    .add("$RATTM,0,2,")
                    .number(100 + second / 10 % 2)
                    .add(",T,,,,,,N,ANNA,T")
                    .checksum()
                    .send(port);
            text.clear()
                    .add("$RATTM,1,2,")
                    .number(200 + second / 10 % 2)
                    .add(",T,,,,,,N,BERTA,T")
                    .checksum()
                    .send(port);
            for (int bearing = 0; second % CALL_PERIOD_S == 0 && bearing < 3; bearing++) {
                feed.step(1000 * second + 200 * bearing);
                long degrees = 99 + 100 * (second / CALL_PERIOD_S % 2) + bearing;
                text.clear()
                        .add("$PWKYB,")
                        .number(degrees)
                        .add(",T,")
                        .checksum()
                        .send(port);
            }
        }
        long allocated = meter.allocatedBytes() - before;
        feed.finish();
        System.out.println("allocated=" + allocated);
    }
}
