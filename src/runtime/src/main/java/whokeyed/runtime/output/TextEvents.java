package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.Estimate;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.MarineChannels;

/** Events for people. A call in progress gets a line only when its likeliest caller changes. */
final class TextEvents implements Events {
    private static final int NOTHING_SHOWN = Verdict.NONE - 1;
    private static final long WORTH_MENTIONING = Q32.of(0.02);
    private static final long ROUNDS_TO_CERTAIN = Q32.of(0.995);
    private static final int MOST_MENTIONED = 3;
    private static final int FEWEST_CALLS_TOLD = 10;

    private final Text text = new Text(2048);
    private final Sink sink;
    /** By channel. */
    private final int[] shown = new int[CallEvent.CHANNELS];

    TextEvents(Sink sink) {
        this.sink = sink;
        Arrays.fill(shown, NOTHING_SHOWN);
    }

    @Override
    public void edge(long timeUs, int channel, long sample, boolean on, boolean smoothed) {
        text.clear().utc(timeUs).add("  edge     channel ").number(channel);
        text.add(on ? " on" : " off")
                .add(smoothed ? " (smoothed)" : " (filtered)")
                .send(sink);
    }

    @Override
    public void model(long timeUs, int channel, Detector detector, long rateHz) {
        text.clear().utc(timeUs).add("  model    channel ").number(channel);
        if (detector.learning()) {
            text.add(" is learning: it has not seen two levels yet");
        } else {
            Estimate model = detector.estimate();
            text.add(" low ").billionths(model.low()).add(" ± ").billionths(model.sigmaLow());
            text.add(", high ").billionths(model.high()).add(" ± ").billionths(model.sigmaHigh());
            text.add(", rising ").q32(model.riseRate(rateHz), 3).add(" and falling ");
            text.q32(model.fallRate(rateHz), 3).add(" times a second");
        }
        text.send(sink);
    }

    @Override
    public void call(CallEvent call) {
        if (!call.ended && (call.answer() == shown[call.channel] || !call.hasBearing)) {
            return;
        }
        shown[call.channel] = call.ended ? NOTHING_SHOWN : call.answer();
        text.clear().utc(call.endUs).add(call.ended ? "  call     " : "  calling  ");
        if (call.marineChannel() != MarineChannels.NONE) {
            text.add("ch ").number(call.marineChannel()).add("  ");
        } else if (call.frequencyHz != Reports.ABSENT) {
            text.decimal((call.frequencyHz + 500) / 1000, 3).add(" MHz  ");
        }
        if (call.hasBearing) {
            if (call.named) {
                call.suspects[0].identity.describe(text);
            } else {
                text.add("no tracked target");
            }
            percent(call.probability());
            text.add("  bearing ").compass(Angles.compassQ32(call.bearing), 1).add('°');
            if (call.severalFinders) {
                text.add(" from ").add(call.parts[call.shown].finder);
            }
        } else {
            text.add("unknown caller, no usable bearing");
        }
        text.add("  ").number(call.bearings).add(call.bearings == 1 ? " bearing in " : " bearings in ");
        text.decimal((call.endUs - call.startUs + 50_000) / 100_000, 1).add(" s");
        if (call.timing != CallEvent.Timing.BEARINGS) {
            text.add(" (").add(call.timing.word).add(')');
        }
        for (int rank = call.named ? 1 : 0; rank < Math.min(MOST_MENTIONED, call.listed); rank++) {
            if (call.suspects[rank].probability >= WORTH_MENTIONING) {
                text.add("; or ");
                call.suspects[rank].identity.describe(text);
                percent(call.suspects[rank].probability);
            }
        }
        crossing(call);
        call.writeDegraded(text, "; degraded: ", ", ");
        text.send(sink);
    }

    private void crossing(CallEvent call) {
        for (int index = 0; index < call.heardBy; index++) {
            CallEvent.Part part = call.parts[index];
            if (index != call.shown && part.hasBearing) {
                text.add("; ").add(part.finder).add(' ').compass(Angles.compassQ32(part.bearing), 1);
                text.add(part.agrees ? "°" : "° disagrees");
            }
        }
        if (call.hasFix() && call.located) {
            text.add("; fix ").q32(call.location.north, 5).add(", ").q32(call.location.east, 5);
            text.add(" ± ").q32(call.major, 0).add(" by ").q32(call.minor, 0).add(" m");
        } else if (!call.whyNoFix().isEmpty()) {
            text.add("; no fix: ").add(call.whyNoFix());
        }
        if (call.overlap) {
            text.add("; perhaps two callers at once");
        }
    }

    @Override
    public void selectiveCall(DscEvent call) {
        call.describe(text.clear().utc(call.timeUs).add("  dsc      "));
        text.send(sink);
    }

    /** The first calls' events differ little, and would crowd the calls out. */
    @Override
    public void finder(long timeUs, FinderEvent finder) {
        if (finder.calls < FEWEST_CALLS_TOLD) {
            return;
        }
        long largest = 0;
        for (long deviation : finder.deviation) {
            largest = Math.max(largest, Math.abs(deviation));
        }
        text.clear().utc(timeUs).add(finder.settled ? "  finder   " : "  finder   still learning: ");
        if (finder.oneOfSeveral) {
            text.add(finder.name).add(": ");
        }
        text.add("offset ").q32(finder.offset, 1).add("° ± ").q32(finder.offsetSigma, 1);
        text.add("°, deviation up to ").q32(largest, 1).add("°, site error ").q32(finder.siteSigma, 1);
        text.add("°, scatter ").q32(finder.sigma, 1).add("°, from ").number(finder.calls);
        text.add(" calls").send(sink);
    }

    private void percent(long probability) {
        if (probability >= ROUNDS_TO_CERTAIN) {
            text.add(" (>99%)");
        } else {
            text.add(" (").q32(100 * probability, 0).add("%)");
        }
    }
}
