package whokeyed.sim.sensor;

import whokeyed.sim.world.World;

/** A quantity that moves at an even pace from one value at the start of a run to another at its end. */
public record Drift(double start, double end) {

    public double at(double timeS, World world) {
        return start + (end - start) * timeS / world.durationS();
    }
}
