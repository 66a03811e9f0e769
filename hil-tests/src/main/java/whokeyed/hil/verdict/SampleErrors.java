package whokeyed.hil.verdict;

import whokeyed.hil.scenario.Learning;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.world.World;

/** The samples on the wrong level after the time to settle: the processor's, and a filter's that knows the truth. */
record SampleErrors(int processor, int informed) {
    static SampleErrors count(Learning learning, World world, SampleTrace samples, SampleTrace posteriors) {
        double[] timesS = learning.sensor().sampleTimesS(world);
        double logOdds = modelAt(0, learning, world).prior();
        int processor = 0;
        int informed = 0;
        for (int i = 0; i < samples.length(); i++) {
            TelegraphModel model = modelAt(timesS[i], learning, world);
            logOdds = model.predict(logOdds) + model.evidence(samples.at(i));
            if (timesS[i] >= learning.settleS()) {
                boolean high = world.transmissionAt(timesS[i]).isPresent();
                processor += isRight(posteriors.at(i), high) ? 0 : 1;
                informed += isRight(TelegraphModel.probability(logOdds), high) ? 0 : 1;
            }
        }
        return new SampleErrors(processor, informed);
    }

    /** A posterior that never came is NaN, and right on neither level. */
    private static boolean isRight(double posterior, boolean high) {
        return high ? posterior > 0.5 : posterior <= 0.5;
    }

    private static TelegraphModel modelAt(double timeS, Learning learning, World world) {
        LevelSensor sensor = learning.sensor();
        return TelegraphModel.sampled(
                sensor.low().at(timeS, world),
                sensor.high().at(timeS, world),
                sensor.sigma(),
                sensor.sigma(),
                learning.riseRate(),
                learning.fallRate(),
                sensor.rateHz());
    }

    double ratio() {
        return (double) processor / informed;
    }
}
