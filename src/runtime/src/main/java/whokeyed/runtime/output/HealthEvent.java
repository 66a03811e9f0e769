package whokeyed.runtime.output;

import whokeyed.runtime.decode.Name;

/** How one source of one kind fares: a reusable object. */
public final class HealthEvent {
    public final SensorKind kind;

    /** What tells the source from others on its port: its tag block's name, else its talker. It may be empty. */
    public final Name device = new Name();

    public String port = "";
    public boolean ok = true;
    public String reason = "";

    public HealthEvent(SensorKind kind) {
        this.kind = kind;
    }
}
