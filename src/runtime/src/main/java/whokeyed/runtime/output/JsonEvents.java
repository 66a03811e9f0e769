package whokeyed.runtime.output;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.Estimate;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.MarineChannels;

/** Events for programs: one JSON object a line. */
final class JsonEvents implements Events {
    private static final int DECIMALS = 6;

    /** A call with eight finders and eight candidates fits, with every letter of their names escaped. */
    private static final int ROOM = 12_288;

    private final Json json = new Json(ROOM);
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
        if (call.frequencyHz != Reports.ABSENT) {
            json.number("frequency_hz", call.frequencyHz);
        }
        if (call.marineChannel() != MarineChannels.NONE) {
            json.number("marine_channel", call.marineChannel());
        }
        bearing(call.hasBearing, call.bearing, call.variance);
        json.number("bearings", call.bearings);
        answer(call);
        whereabouts(call);
        if (call.overlap) {
            json.flag("overlap", true);
        }
        if (call.severalFinders) {
            finders(call);
        }
        if (!call.ended) {
            CallEvent.Part part = call.parts[call.latest];
            latest(part);
            if (part.placed) {
                json.place(part.place);
            }
            if (call.severalFinders) {
                json.name("finder", part.finder);
            }
            json.close('}');
        }
        json.send(sink);
    }

    private void bearing(boolean known, int bearing, long variance) {
        if (known) {
            json.key("bearing_deg").compass(Angles.compassQ32(bearing), 2);
            json.q32("bearing_sigma_deg", Elementary.sqrt(variance), 2);
        } else {
            json.key("bearing_deg").add("null");
        }
    }

    private void latest(CallEvent.Part part) {
        json.key("latest").add('{');
        json.seconds("time", part.latestUs).key("bearing_deg").compass(Angles.compassQ32(part.latestBearing), 2);
    }

    private void whereabouts(CallEvent call) {
        if (call.located) {
            json.place(call.location);
        }
        if (call.ranged) {
            json.q32("range_m", call.range, 0);
        }
        if (call.hasFix()) {
            json.key("ellipse_95").add('{');
            json.q32("major_m", call.major, 1).q32("minor_m", call.minor, 1);
            json.key("bearing_deg")
                    .compass(Angles.compassQ32(call.direction & Integer.MAX_VALUE), 1)
                    .add('}');
        } else if (!call.whyNoFix().isEmpty()) {
            json.string("no_fix", call.whyNoFix());
        }
    }

    private void finders(CallEvent call) {
        if (call.heardBy > 0) {
            json.name("finder", call.parts[call.shown].finder);
        }
        json.key("finders").add('[');
        for (int index = 0; index < call.heardBy; index++) {
            CallEvent.Part part = call.parts[index];
            json.item().add('{');
            json.name("finder", part.finder);
            bearing(part.hasBearing, part.bearing, part.variance);
            json.number("bearings", part.bearings).flag("agrees", part.agrees);
            if (part.placed) {
                json.place(part.place);
            }
            if (!call.ended) {
                latest(part);
                json.close('}');
            }
            json.close('}');
        }
        json.close(']');
    }

    @Override
    public void selectiveCall(DscEvent call) {
        call.write(json.begin(call.alert ? "distress" : "dsc"));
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
        json.begin("finder").seconds("time", timeUs).name("finder", finder.name);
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
    public void mounting(long timeUs, Name finder, long degrees, long sigma, long calls) {
        json.begin("df_offset")
                .seconds("time", timeUs)
                .q32("offset_deg", degrees, 2)
                .q32("sigma_deg", sigma, 2);
        json.number("calls", calls).name("finder", finder).send(sink);
    }
}
