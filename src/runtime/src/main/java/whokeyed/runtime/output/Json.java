package whokeyed.runtime.output;

import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;

/** One JSON object a line, built in a {@link Text}. It puts in the commas and escapes the strings. */
public final class Json {
    private static final String HEX = "0123456789abcdef";

    private final Text text;

    public Json(int room) {
        text = new Text(room);
    }

    /** Starts an object with its {@code type}. */
    public Json begin(String type) {
        return begin().string("type", type);
    }

    Json begin() {
        text.clear().add('{');
        return this;
    }

    /** Ends the object and sends it. */
    public void send(Sink sink) {
        text.add('}').send(sink);
    }

    /** Starts a member, whose value the caller adds to the result. */
    public Text key(String key) {
        return item().add('"').add(key).add("\":");
    }

    /** Starts an element of an array. */
    public Text item() {
        return text.last() == '{' || text.last() == '[' ? text : text.add(',');
    }

    /** Closes a nested object or array with its bracket. */
    public void close(char bracket) {
        text.add(bracket);
    }

    public Json number(String key, long value) {
        key(key).number(value);
        return this;
    }

    public Json q32(String key, long value, int decimals) {
        key(key).q32(value, decimals);
        return this;
    }

    /** Microseconds as seconds. */
    public Json seconds(String key, long microseconds) {
        key(key).decimal(microseconds, 6);
        return this;
    }

    public Json flag(String key, boolean value) {
        key(key).add(value ? "true" : "false");
        return this;
    }

    public Json string(String key, String value) {
        key(key).add('"');
        for (int i = 0; i < value.length(); i++) {
            escape(value.charAt(i));
        }
        text.add('"');
        return this;
    }

    /** Adds a name, unless it is empty. */
    public Json name(String key, Name value) {
        if (value.length() > 0) {
            key(key).add('"');
            for (int i = 0; i < value.length(); i++) {
                escape(value.charAt(i));
            }
            text.add('"');
        }
        return this;
    }

    /** Adds a vessel's id, its name if it has one, and all its ids if several sensors see it. */
    public void target(Identity identity) {
        id(key("target"), identity, 0);
        name("name", identity.name);
        if (!identity.beacon().isEmpty()) {
            string("beacon", identity.beacon());
        }
        if (identity.inDistress) {
            flag("distress", true);
        }
        if (identity.height != Reports.ABSENT) {
            q32("height_m", identity.height, 0);
        } else if (identity.onGround) {
            flag("on_ground", true);
        }
        if (identity.ids() > 1) {
            key("identities").add('[');
            for (int index = 0; index < identity.ids(); index++) {
                id(item(), identity, index);
            }
            close(']');
        }
    }

    /** Adds the members that describe a source's health. */
    public Json health(HealthEvent health) {
        string("source", health.port).name("device", health.device).string("kind", health.kind.key());
        return flag("ok", health.ok).string("reason", health.reason);
    }

    /** Adds Q32 degrees east and north as {@code lat} and {@code lon}. */
    public void place(Vector degrees) {
        q32("lat", degrees.north, 6).q32("lon", degrees.east, 6);
    }

    private static void id(Text text, Identity identity, int index) {
        identity.writeId(index, text.add('"'));
        text.add('"');
    }

    private void escape(char c) {
        if (c == '"' || c == '\\') {
            text.add('\\').add(c);
        } else if (c >= ' ' && c < 0x7F) {
            text.add(c);
        } else {
            text.add('\\').add('u');
            for (int shift = 12; shift >= 0; shift -= 4) {
                text.add(HEX.charAt((c >> shift) & 0xF));
            }
        }
    }
}
