package whokeyed.runtime.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static whokeyed.runtime.decode.Reports.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whokeyed.dsp.math.Q32;

/** Writes down what a bus reports, to two decimals, which is as well as its angles hold a round number. */
final class N2kTranscript implements Reports {
    private final List<String> lines = new ArrayList<>();

    static String of(String input) {
        N2kTranscript transcript = new N2kTranscript();
        Decoder decoder = new Decoder(transcript);
        decoder.feed(input.getBytes(ISO_8859_1), 0, input.length());
        decoder.finish();
        return String.join("; ", transcript.lines);
    }

    static String nameOf(TargetReport report) {
        return IntStream.range(0, report.name.length())
                .mapToObj(i -> "" + report.name.charAt(i))
                .collect(Collectors.joining());
    }

    private void say(String words, long... q32s) {
        StringBuilder line = new StringBuilder(words.strip());
        for (long q32 : q32s) {
            line.append(' ').append(q32 == ABSENT ? "-" : "" + Math.round(Q32.toDouble(q32) * 100) / 100.0);
        }
        lines.add(line.toString());
    }

    @Override
    public void refused(Refusal why, byte[] line, int from, int to) {
        say(why.name());
    }

    @Override
    public void ignored(byte[] line, int from, int to) {
        say("ignored");
    }

    @Override
    public void utc(long day, long timeOfDayUs) {
        say("utc " + (day == ABSENT ? "-" : day) + " " + timeOfDayUs / 1000);
    }

    @Override
    public void heading(long degrees, North north) {
        say("heading " + north, degrees);
    }

    @Override
    public void noHeading() {
        say("no heading");
    }

    @Override
    public void variation(long degrees) {
        say("variation", degrees);
    }

    @Override
    public void position(long lat, long lon) {
        say("position", lat, lon);
    }

    @Override
    public void noFix() {
        say("no fix");
    }

    @Override
    public void motion(long speed, long course) {
        say("motion", speed, course);
    }

    @Override
    public void target(TargetReport r) {
        say(r.number + " " + nameOf(r), r.lat, r.lon, r.speed, r.course);
    }

    @Override
    public void ownReport(TargetReport r) {
        say("own " + r.number + " " + nameOf(r), r.lat, r.lon);
    }

    @Override
    public void selectiveCall(SelectiveCall call) {
        String alert = call.isAlert() ? call.natureInWords() : "";
        say("dsc " + call.sender + " " + call.category + " " + call.casualty + " " + alert, call.lat, call.lon);
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        say("levels");
    }
}
