package whokeyed.hil.scenario;

import whokeyed.sim.sensor.LevelSensor;

/**
 * The true level model of a scenario in which the processor must learn it.
 *
 * @param riseRate the mean rate at which the key is really pressed, per second of silence
 * @param fallRate the mean rate at which it is released, per second of call
 * @param settleS the time from which the processor's answers count
 */
public record Learning(LevelSensor sensor, double riseRate, double fallRate, double settleS) {}
