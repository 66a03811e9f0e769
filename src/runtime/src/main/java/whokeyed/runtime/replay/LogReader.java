package whokeyed.runtime.replay;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.Settings;

/** Cuts logs into lines and finds their times. It reads further than the current line only when asked to look ahead. */
final class LogReader implements Reports {
    private final Decoder decoder;
    private final byte[] buffer = new byte[1 << 16];
    private final Deque<LogLine> spare = new ArrayDeque<>();

    /** The lines from {@link #first} on have been read, and not yet handed out. */
    private final List<LogLine> ahead = new ArrayList<>();

    private int first;
    private InputStream log = InputStream.nullInputStream();
    private int from;
    private int length;
    private long position;
    private LogLine filling = new LogLine();
    private @Nullable LogLine current;

    LogReader(Settings settings) {
        decoder = new Decoder(this, settings);
    }

    void open(InputStream nextLog) {
        log = nextLog;
        from = 0;
        length = 0;
    }

    /** The next line, which is valid until the next call, or null at the log's end. */
    @Nullable
    LogLine next() throws IOException {
        if (current != null) {
            spare.push(current);
        }
        if (first == ahead.size()) {
            current = read();
        } else {
            current = ahead.get(first++);
            if (2 * first >= ahead.size()) {
                ahead.subList(0, first).clear();
                first = 0;
            }
        }
        return current;
    }

    /** A line that is yet to come, counting from 0, or null beyond the log's end. */
    @Nullable
    LogLine peek(int index) throws IOException {
        while (first + index >= ahead.size()) {
            LogLine line = read();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(first + index);
    }

    /** The last line has no bytes of its own: it is what the decoder makes of an unended one. */
    private @Nullable LogLine read() throws IOException {
        if (length < 0) {
            return null;
        }
        while (from == length) {
            length = log.read(buffer);
            from = 0;
        }
        filling = spare.isEmpty() ? new LogLine() : spare.pop();
        filling.clear();
        if (length < 0) {
            decoder.finish();
        } else {
            filling.length = decoder.feedLine(buffer, from, length) - from;
            if (filling.length > filling.bytes.length) {
                filling.bytes = new byte[filling.length];
            }
            System.arraycopy(buffer, from, filling.bytes, 0, filling.length);
            from += filling.length;
        }
        position += filling.length;
        filling.position = position;
        return filling;
    }

    @Override
    public void tagTime(long unixUs) {
        filling.stampUs = unixUs;
        filling.dated = true;
        filling.tagged = true;
    }

    @Override
    public void tagSource(byte[] line, int start, int end) {
        for (int at = start; at < end; at++) {
            filling.source = 131 * filling.source + line[at];
        }
    }

    @Override
    public void talker(int letters) {
        filling.source = 65_599 * filling.source + letters;
    }

    @Override
    public void busAddress(int address) {
        // A logger's time is the same clock for every device.
        filling.source += filling.tagged ? 0 : address + 1;
    }

    @Override
    public void gatewayTime(long timeUs, boolean dated) {
        if (!filling.tagged && dated) {
            filling.source = 0;
            tagTime(timeUs);
        } else if (!filling.tagged) {
            filling.timerUs = timeUs;
        }
    }

    @Override
    public void whole(byte[] line, int start, int end) {
        filling.message = true;
        filling.gnss = end - start > 5 && line[start + 3] == 'Z' && line[start + 4] == 'D' && line[start + 5] == 'A';
    }

    @Override
    public void utc(long day, long timeOfDayUs) {
        if (!filling.tagged) {
            filling.dated = day != ABSENT;
            filling.stampUs = filling.dated ? day * SourceClock.DAY_US + timeOfDayUs : timeOfDayUs;
        }
    }

    @Override
    public void localTime(long localUs) {
        if (!filling.tagged) {
            filling.stampUs = localUs;
            filling.dated = true;
            filling.local = true;
            filling.source = ~filling.source;
        }
    }

    @Override
    public void position(long lat, long lon) {
        filling.gnss = true;
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        filling.addLevels(channel, counter, count);
    }
}
