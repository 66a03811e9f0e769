package whokeyed.sim.sensor;

import java.time.Instant;
import java.util.stream.DoubleStream;
import whokeyed.sim.world.World;

/**
 * A sensor's crystal.
 *
 * @param offsetS the world's time at which it reads zero
 * @param ppm how fast it runs, in parts per million
 */
public record SensorClock(double offsetS, double ppm) {
    double worldS(double ownS) {
        return offsetS + ownS / (1 + ppm * 1e-6);
    }

    /** The world's times of a tick that the sensor believes to come at the given rate. */
    double[] ticks(double rateHz, World world) {
        return DoubleStream.iterate(0, tick -> tick + 1)
                .map(tick -> worldS(tick / rateHz))
                .takeWhile(timeS -> timeS < world.durationS())
                .toArray();
    }

    /** The UTC that the sensor would stamp on something at this time of the world. */
    Instant utc(double worldS) {
        return World.EPOCH.plusMillis(Math.round((worldS - offsetS) * (1 + ppm * 1e-6) * 1e3));
    }
}
