package whokeyed.runtime.output;

import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.Estimate;

/** Events for people. A call in progress gets a line only when its likeliest caller changes. */
final class TextEvents implements Events {
    private static final int NOTHING_SHOWN = Verdict.NONE - 1;
    private static final long WORTH_MENTIONING = Q32.of(0.02);
    private static final long ROUNDS_TO_CERTAIN = Q32.of(0.995);
    private static final int MOST_MENTIONED = 3;
    private static final int FEWEST_CALLS_TOLD = 10;

    private final Text text = new Text(1024);
    private final Sink sink;
    private int shown = NOTHING_SHOWN;

    TextEvents(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void edge(long timeUs, int channel, long sample, boolean on, boolean smoothed) {
        text.clear().clock(timeUs).add("  edge     channel ").number(channel);
        text.add(on ? " on" : " off")
                .add(smoothed ? " (smoothed)" : " (filtered)")
                .send(sink);
    }

    @Override
    public void model(long timeUs, int channel, Detector detector, long rateHz) {
        text.clear().clock(timeUs).add("  model    channel ").number(channel);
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
        if (!call.ended && (call.answer() == shown || !call.hasBearing)) {
            return;
        }
        shown = call.ended ? NOTHING_SHOWN : call.answer();
        text.clear().clock(call.endUs).add(call.ended ? "  call     " : "  calling  ");
        if (call.hasBearing) {
            if (call.named) {
                vessel(call.suspects[0].identity);
            } else {
                text.add("no tracked target");
            }
            percent(call.probability());
            text.add("  bearing ").compass(Angles.compassQ32(call.bearing), 1).add('°');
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
                vessel(call.suspects[rank].identity);
                percent(call.suspects[rank].probability);
            }
        }
        String before = "; degraded: ";
        for (int kind = 0; kind < SensorKind.COUNT; kind++) {
            if (SensorKind.at(kind).isIn(call.degraded)) {
                text.add(before).add(SensorKind.at(kind).key());
                before = ", ";
            }
        }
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
        text.clear().clock(timeUs).add(finder.settled ? "  finder   " : "  finder   still learning: ");
        text.add("offset ").q32(finder.offset, 1).add("° ± ").q32(finder.offsetSigma, 1);
        text.add("°, deviation up to ").q32(largest, 1).add("°, site error ").q32(finder.siteSigma, 1);
        text.add("°, scatter ").q32(finder.sigma, 1).add("°, from ").number(finder.calls);
        text.add(" calls").send(sink);
    }

    private void vessel(Identity identity) {
        identity.writeId(0, text);
        for (int index = 1; index < identity.ids(); index++) {
            identity.writeId(index, text.add('='));
        }
        if (identity.name.length() > 0) {
            text.add(' ').add(identity.name);
        }
    }

    private void percent(long probability) {
        if (probability >= ROUNDS_TO_CERTAIN) {
            text.add(" (>99%)");
        } else {
            text.add(" (").q32(100 * probability, 0).add("%)");
        }
    }
}
