package whokeyed.runtime.output;

import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.SelectiveCall;

/** A digital selective call: a reusable object. */
public final class DscEvent {
    /** In Unix microseconds. */
    long timeUs;

    /** Whom it is about: the casualty of a call about distress, who may be unknown, and else the sender. */
    public final Identity vessel = new Identity();

    /** Whether it is a distress alert or the relay of one, and news. */
    public boolean alert;

    /** Whether the casualty has withdrawn its alert by it. */
    public boolean cancels;

    private final Vector place = new Vector();
    private boolean placed;
    private int sender;
    private String category = "";
    private String nature = "";
    private boolean acknowledgement;
    private boolean refined;

    /** Takes what the radio has said. */
    public void set(SelectiveCall call) {
        sender = call.sender;
        category = call.category.word;
        nature = call.category == SelectiveCall.Category.DISTRESS ? call.natureInWords() : "";
        acknowledgement = call.acknowledgement;
        refined = call.refined;
        placed = call.lat != Reports.ABSENT;
        place.set(call.lon, call.lat);
    }

    /** Takes the time of the event that it was made from. */
    public void date(DscEvent told) {
        timeUs = told.timeUs;
    }

    /** Adds its keys to an object. */
    public void write(Json json) {
        if (vessel.ids() > 0) {
            json.seconds("time", timeUs).target(vessel);
        } else {
            json.seconds("time", timeUs).key("target").add("null");
        }
        json.key("sender").add("\"ais:").padded(sender, Identity.MMSI_DIGITS).add('"');
        json.string("category", category);
        if (!nature.isEmpty()) {
            json.string("nature", nature);
        }
        if (placed) {
            json.place(place);
        }
        if (acknowledgement) {
            json.flag(cancels ? "cancelled" : "acknowledgement", true);
        }
        if (refined) {
            json.flag("refined", true);
        }
    }

    /** Adds it in words. */
    void describe(Text text) {
        if (alert) {
            text.add("DISTRESS ALERT, ").add(nature);
        } else {
            text.add(category)
                    .add(
                            cancels
                                    ? " cancelled"
                                    : acknowledgement ? " acknowledgement" : refined ? " position" : " call");
        }
        if (vessel.ids() > 0) {
            vessel.describe(text.add(": "));
        } else {
            text.add(": an unknown vessel, from ais:").padded(sender, Identity.MMSI_DIGITS);
        }
        if (placed) {
            text.add(" at ").q32(place.north, 5).add(", ").q32(place.east, 5);
        }
    }
}
