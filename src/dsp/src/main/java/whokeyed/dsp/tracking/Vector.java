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
    public void setPolar(Q32 q, long length, int bearing) {
        set(q.mul(length, Angles.sin(bearing)), q.mul(length, Angles.cos(bearing)));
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

    long dot(Q32 q, Vector other) {
        return q.mul(east, other.east) + q.mul(north, other.north);
    }
}
