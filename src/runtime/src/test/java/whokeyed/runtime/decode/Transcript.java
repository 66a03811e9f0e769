package whokeyed.runtime.decode;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.settings.Settings;

/** Writes down what a decoder reports, a short line each. */
final class Transcript implements Reports {
    final List<String> lines = new ArrayList<>();

    /** Decodes characters as bytes, to the end of input. */
    static List<String> of(String input) {
        return of(new Settings(Map.of()), input);
    }

    /** The same with some settings, in reads whose sizes go round the given ones. */
    static List<String> of(Settings settings, String input, int... readSizes) {
        Transcript transcript = new Transcript();
        Decoder decoder = new Decoder(transcript, settings);
        byte[] bytes = input.getBytes(StandardCharsets.ISO_8859_1);
        int at = 0;
        for (int read = 0; at < bytes.length; read++) {
            int size = readSizes.length == 0 ? bytes.length : readSizes[read % readSizes.length];
            byte[] part = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + size));
            decoder.feed(part, 0, part.length);
            at += size;
        }
        decoder.finish();
        return transcript.lines;
    }

    private static String show(long q32) {
        return q32 == ABSENT
                ? "-"
                : String.format(Locale.ROOT, "%.5f", Q32.toDouble(q32)).replaceAll("\\.?0+$", "");
    }

    @Override
    public void refused(Refusal why, byte[] line, int from, int to) {
        lines.add(why.name());
    }

    @Override
    public void bearing(long degrees, North north, long sigma, long frequencyHz) {
        lines.add("bearing " + show(degrees) + " " + north + " " + show(sigma)
                + (frequencyHz == ABSENT ? "" : " " + frequencyHz + " Hz"));
    }

    @Override
    public void selectiveCall(SelectiveCall call) {
        lines.add("dsc " + call.sender + " " + call.category + " " + call.casualty + " "
                + (call.isAlert() ? call.natureInWords() : "-") + " " + show(call.lat) + " " + show(call.lon));
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        lines.add("levels " + channel + " " + counter
                + IntStream.range(0, count)
                        .mapToObj(i -> samples[i] == ABSENT ? " -" : " " + samples[i] / 1e9)
                        .collect(Collectors.joining()));
    }

    @Override
    public void target(TargetReport r) {
        String name = IntStream.range(0, r.name.length())
                .mapToObj(i -> "" + r.name.charAt(i))
                .collect(Collectors.joining());
        lines.add("target " + r.number + " " + r.status + " " + show(r.range) + " " + show(r.bearing) + " "
                + r.bearingFrom + " " + show(r.speed) + " " + show(r.course) + " [" + name + "]");
    }

    @Override
    public void heading(long degrees, North north) {
        lines.add("heading " + show(degrees) + " " + north);
    }

    @Override
    public void variation(long degrees) {
        lines.add("variation " + show(degrees));
    }

    @Override
    public void position(long lat, long lon) {
        lines.add("position " + show(lat) + " " + show(lon));
    }

    @Override
    public void motion(long speed, long course) {
        lines.add("motion " + show(speed) + " " + show(course));
    }
}
