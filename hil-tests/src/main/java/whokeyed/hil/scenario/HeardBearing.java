package whokeyed.hil.scenario;

import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Transmission;

/**
 * The truth behind one bearing sentence.
 *
 * @param channel the place of its channel among the scenario's
 * @param keyed the call during which it was taken, even if the finder heard something else
 * @param timeS when it was taken, before any delay
 * @param repeat whether it only repeats the one before
 */
public record HeardBearing(
        SimulatedFinder finder,
        int channel,
        Transmission keyed,
        double timeS,
        boolean repeat,
        SensorReading.Bearing reading) {}
