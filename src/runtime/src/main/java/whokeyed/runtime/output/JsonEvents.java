package whokeyed.runtime.output;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.Estimate;
import whokeyed.runtime.wire.Frames;

/** Events for programs: one JSON object a line. */
final class JsonEvents implements Events {
    private static final int DECIMALS = 6;

    private final Json json = new Json(Frames.MAX_BODY);
    private final Sink sink;

    JsonEvents(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void edge(long timeUs, int channel, long sample, boolean on, boolean smoothed) {
        json.begin("edge").seconds("time", timeUs).number("channel", channel).flag("on", on);
        json.number("sample", sample)
                .string("estimate", smoothed ? "smoothed" : "filtered")
                .send(sink);
    }

    @Override
    public void model(long timeUs, int channel, Detector detector, long rateHz) {
        json.begin("model").seconds("time", timeUs).number("channel", channel).flag("learning", detector.learning());
        if (!detector.learning()) {
            Estimate model = detector.estimate();
            json.key("low").billionths(model.low());
            json.key("high").billionths(model.high());
            json.key("sigma").billionths(model.sigmaLow());
            json.key("sigma_high").billionths(model.sigmaHigh());
            json.q32("rise_rate", model.riseRate(rateHz), DECIMALS).q32("fall_rate", model.fallRate(rateHz), DECIMALS);
        }
        json.send(sink);
    }

    @Override
    public void call(CallEvent call) {
        json.begin(call.ended ? "call" : "calling")
                .seconds("start", call.startUs)
                .seconds("end", call.endUs);
        json.string("estimate", call.timing.word);
        if (call.hasBearing) {
            json.key("bearing_deg").compass(Angles.compassQ32(call.bearing), 2);
            json.q32("bearing_sigma_deg", Elementary.sqrt(call.variance), 2);
        } else {
            json.key("bearing_deg").add("null");
        }
        json.number("bearings", call.bearings);
        answer(call);
        if (!call.ended) {
            json.key("latest").add('{');
            json.seconds("time", call.latestUs).key("bearing_deg").compass(Angles.compassQ32(call.latestBearing), 2);
            if (call.placed) {
                json.place(call.place);
            }
            json.close('}');
        }
        json.send(sink);
    }

    private void answer(CallEvent call) {
        if (call.named) {
            json.target(call.suspects[0].identity);
        } else {
            json.key("target").add("null");
        }
        json.q32("probability", call.probability(), DECIMALS).q32("probability_none", call.none, DECIMALS);
        json.key("candidates").add('[');
        for (int rank = 0; rank < call.listed; rank++) {
            json.item().add('{');
            json.target(call.suspects[rank].identity);
            json.q32("probability", call.suspects[rank].probability, DECIMALS).close('}');
        }
        json.close(']');
        if (call.degraded != 0) {
            json.key("degraded").add('[');
            for (int kind = 0; kind < SensorKind.COUNT; kind++) {
                if (SensorKind.at(kind).isIn(call.degraded)) {
                    json.item().add('"').add(SensorKind.at(kind).key()).add('"');
                }
            }
            json.close(']');
        }
    }

    @Override
    public void health(long timeUs, HealthEvent health) {
        json.begin("health").seconds("time", timeUs).health(health).send(sink);
    }

    @Override
    public void finder(long timeUs, FinderEvent finder) {
        json.begin("finder").seconds("time", timeUs).string("finder", finder.name);
        json.number("calls", finder.calls).flag("settled", finder.settled);
        json.q32("offset_deg", finder.offset, 2).q32("offset_sigma_deg", finder.offsetSigma, 2);
        json.q32("site_sigma_deg", finder.siteSigma, 2).q32("sigma_deg", finder.sigma, 2);
        json.q32("independent_share", finder.independentShare, 2);
        if (finder.step > 0) {
            json.q32("step_deg", finder.step, 3);
        }
        json.q32("untracked", finder.untracked, 3).q32("radar_sigma_deg", finder.radarSigma, 2);
        degrees("deviation_deg", finder.deviation);
        degrees("deviation_sigma_deg", finder.deviationSigma);
        if (finder.given.length > 0) {
            json.key("given").add('[');
            for (String key : finder.given) {
                json.item().add('"').add(key).add('"');
            }
            json.close(']');
        }
        json.send(sink);
    }

    private void degrees(String key, long[] values) {
        json.key(key).add('[');
        for (long value : values) {
            json.item().q32(value, 2);
        }
        json.close(']');
    }

    @Override
    public void mounting(long timeUs, long degrees, long sigma, long calls) {
        json.begin("df_offset")
                .seconds("time", timeUs)
                .q32("offset_deg", degrees, 2)
                .q32("sigma_deg", sigma, 2);
        json.number("calls", calls).send(sink);
    }
}
