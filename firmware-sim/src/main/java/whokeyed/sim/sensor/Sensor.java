package whokeyed.sim.sensor;

import java.util.List;
import java.util.Random;
import whokeyed.sim.world.World;

/** A device that talks on a serial line. */
@FunctionalInterface
public interface Sensor {
    /** All that it says during the run, in any order. */
    List<Message> observe(World world, Random noise);
}
