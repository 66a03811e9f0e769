package whokeyed.runtime.output;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Reports;

/**
 * Callers as Signal K deltas about own vessel, one a line, in SI units. The first is under {@code communication.caller},
 * and others at the same time under {@code caller2} and so on. A value that is not known, or no longer holds, is null.
 * The server stamps them, as a board's own clock may be wrong.
 */
final class SignalKDeltas implements CallerMarks.Display {
    private static final long RADIANS_IN_A_DEGREE = Q32.of(Math.toRadians(1));

    private final Json json = new Json(4096);
    private final CallEvent nothing = new CallEvent();
    private final Sink sink;
    private int mark;

    SignalKDeltas(Sink sink) {
        this.sink = sink;
        nothing.ended = true;
    }

    @Override
    public void show(int newMark, CallEvent call) {
        mark = newMark;
        json.begin().string("context", "vessels.self").key("updates").add("[{");
        json.string("$source", "whokeyed").key("values").add('[');
        has("transmitting", true);
        json.key("value").add(call.ended ? "false}" : "true}");
        identity(call);
        number("probability", call.hasBearing, call.probability(), 4);
        number("bearingTrue", call.hasBearing, radians(call.bearing), 4);
        number("distance", call.ranged, call.range, 0);
        number("speedOverGround", call.named, call.velocity.length(), 2);
        number("courseOverGroundTrue", call.named, radians(call.velocity.bearing()), 4);
        if (has("position", call.located)) {
            json.key("value").add('{');
            json.q32("latitude", call.location.north, 6)
                    .q32("longitude", call.location.east, 6)
                    .close('}');
            json.close('}');
        }
        if (has("frequency", call.frequencyHz != Reports.ABSENT)) {
            json.number("value", call.frequencyHz).close('}');
        }
        if (has("degraded", call.degraded != 0)) {
            Text kinds = json.key("value").add('"');
            call.writeDegraded(kinds, "", " ");
            kinds.add("\"}");
        }
        json.close(']');
        json.close('}');
        json.close(']');
        json.send(sink);
    }

    @Override
    public void remove(int oldMark) {
        show(oldMark, nothing);
    }

    private void identity(CallEvent call) {
        Identity identity = call.suspects[0].identity;
        if (has("target", call.named)) {
            Text id = json.key("value").add('"');
            identity.writeId(0, id);
            id.add("\"}");
        }
        if (has("name", call.named && identity.name.length() > 0)) {
            json.name("value", identity.name).close('}');
        }
        if (has("mmsi", call.named && identity.mmsi() >= 0)) {
            json.key("value")
                    .add('"')
                    .padded(identity.mmsi(), Identity.MMSI_DIGITS)
                    .add("\"}");
        }
    }

    private void number(String leaf, boolean known, long q32, int decimals) {
        if (has(leaf, known)) {
            json.q32("value", q32, decimals).close('}');
        }
    }

    /** Starts a value. If it is not known, it is finished too, as null. */
    private boolean has(String leaf, boolean known) {
        json.item().add('{');
        Text path = json.key("path").add("\"communication.caller");
        (mark == 0 ? path : path.number(mark + 1)).add('.').add(leaf).add('"');
        if (!known) {
            json.key("value").add("null}");
        }
        return known;
    }

    private static long radians(int bearing) {
        return Q32.part(Angles.compassQ32(bearing), RADIANS_IN_A_DEGREE);
    }
}
