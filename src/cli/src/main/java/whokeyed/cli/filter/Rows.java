package whokeyed.cli.filter;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.OutputStream;
import java.util.stream.DoubleStream;
import whokeyed.cli.StreamSink;

/** Writes the result as CSV. It makes its own digits, as {@code String.format} takes a minute for ten million rows. */
final class Rows {
    private static final int DECIMALS = 9;
    private static final int LONGEST_ROW = 128;
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> 10 * ten).limit(16).toArray();

    private final StreamSink out;
    private final byte[] buffer = new byte[1 << 16];
    private int length;

    Rows(OutputStream out) {
        this.out = new StreamSink(out);
        text("time_s,value,p_filter,p_smooth,state\n");
    }

    void write(double time, double value, double pFilter, double pSmooth) {
        exact(time);
        exact(value);
        decimal(Math.round(pFilter * TENS[DECIMALS]), DECIMALS);
        long smooth = Math.round(pSmooth * TENS[DECIMALS]);
        decimal(smooth, DECIMALS);
        text(smooth > TENS[DECIMALS] / 2 ? "1\n" : "0\n");
        if (length > buffer.length - LONGEST_ROW) {
            flush();
        }
    }

    void flush() {
        out.write(buffer, length);
        length = 0;
    }

    /** The fewest decimals that read back as the same number. A missing one is an empty cell. */
    private void exact(double number) {
        for (int decimals = 0; decimals < TENS.length && Math.abs(number) * TENS[decimals] < 1e15; decimals++) {
            double digits = Math.rint(number * TENS[decimals]);
            if (digits / TENS[decimals] == number) {
                text(number < 0 ? "-" : "");
                decimal((long) Math.abs(digits), decimals);
                return;
            }
        }
        text(Double.isNaN(number) ? "" : NumberOutput.toString(number, true));
        text(",");
    }

    private void decimal(long digits, int decimals) {
        int count = decimals + 1;
        while (count < TENS.length && digits >= TENS[count]) {
            count++;
        }
        length += count + (decimals > 0 ? 1 : 0);
        int at = length;
        long rest = digits;
        for (int i = 0; i < count; i++, rest /= 10) {
            if (i == decimals && i > 0) {
                buffer[--at] = '.';
            }
            buffer[--at] = (byte) ('0' + rest % 10);
        }
        buffer[length++] = ',';
    }

    private void text(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            buffer[length++] = (byte) ascii.charAt(i);
        }
    }
}
