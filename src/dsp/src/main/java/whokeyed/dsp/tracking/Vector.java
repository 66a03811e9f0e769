package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/** A reusable pair of east and north components, in Q32 metres or metres a second. */
public final class Vector {
    public long east;
    public long north;

    /** The zero vector. */
    public Vector() {}

    public void set(long newEast, long newNorth) {
        east = newEast;
        north = newNorth;
    }

    public void set(Vector other) {
        set(other.east, other.north);
    }

    /** Becomes a length along a compass bearing. */
    public void setPolar(long length, int bearing) {
        set(Q32.part(length, Angles.sin(bearing)), Q32.part(length, Angles.cos(bearing)));
    }

    /** Adds another vector times a Q32 factor. */
    public void add(Q32 q, Vector other, long factor) {
        set(q.add(east, q.mul(other.east, factor)), q.add(north, q.mul(other.north, factor)));
    }

    public void subtract(Vector other) {
        set(east - other.east, north - other.north);
    }

    public long length() {
        return Elementary.hypot(east, north);
    }

    public int bearing() {
        return Angles.atan2(east, north);
    }

    /** The component along a unit vector. */
    public long along(Vector unit) {
        return Q32.part(east, unit.east) + Q32.part(north, unit.north);
    }

    /** The component at right angles to a unit vector, clockwise of it. */
    public long across(Vector unit) {
        return Q32.part(east, unit.north) - Q32.part(north, unit.east);
    }

    /** Moves along a unit vector and across it. */
    public void move(Q32 q, Vector unit, long along, long across) {
        east = q.add(east, Q32.part(along, unit.east) + Q32.part(across, unit.north));
        north = q.add(north, Q32.part(along, unit.north) - Q32.part(across, unit.east));
    }
}
