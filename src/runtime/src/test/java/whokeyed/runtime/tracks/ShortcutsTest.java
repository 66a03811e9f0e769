package whokeyed.runtime.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;

/** What saves the track table a search, or a sum, must give what the long way would. */
class ShortcutsTest {
    private final Q32 q = new Q32();
    private final Random random = new Random(1);

    @Test
    void theIndexFindsWhatASearchOfEverySlotFinds() {
        Target[] targets = targets(7);
        TrackIndex index = new TrackIndex(targets.length);
        for (int i = 0; i < 5000; i++) {
            int sensor = random.nextInt(3);
            int number = random.nextInt(20);
            Target expected = Arrays.stream(targets)
                    .filter(target -> target.sensor == sensor && target.number == number)
                    .findAny()
                    .orElse(null);
            assertThat(index.find(sensor, number)).isSameAs(expected);
            if (expected == null) {
                index.assign(targets[random.nextInt(targets.length)], sensor, number);
            }
        }
    }

    @Test
    void everyTrackWithinTheGateIsANeighbourAndMostOthersAreNot() {
        int withinGate = 0;
        int offered = 0;
        int compared = 0;
        for (double rangeM : new double[] {0, 3000, 100_000}) {
            Target[] targets = targets(40);
            Neighbours neighbours = new Neighbours(targets);
            Plot plot = new Plot();
            for (int i = 0; i < 3000; i++) {
                Target target = targets[random.nextInt(targets.length)];
                startSomewhere(target, plot, rangeM);
                neighbours.around(target, plot);
                for (Target other : targets) {
                    if (other != target && other.endUs > plot.timeUs) {
                        boolean near = neighbours.next(other.slot, other.slot + 1) == other.slot;
                        long distance = Math.min(
                                target.track.distanceTo(other.track, plot.timeUs, plot.observer),
                                other.track.distanceTo(target.track, plot.timeUs, plot.observer));
                        assertThat(near || distance >= Pairing.GATE).isTrue();
                        withinGate += distance < Pairing.GATE ? 1 : 0;
                        offered += near ? 1 : 0;
                        compared++;
                    }
                }
            }
        }
        assertThat(withinGate).isGreaterThan(1000);
        assertThat(offered).isLessThan(compared / 2);
    }

    /** Time mostly moves on, but a report that waited for own position is plotted in the past. */
    private void startSomewhere(Target target, Plot plot, double rangeM) {
        plot.timeUs += random.nextInt(-100_000, 400_000);
        double spreadM = 1000 + rangeM / 6;
        double east = random.nextDouble(-spreadM, spreadM);
        double north = rangeM + random.nextDouble(-spreadM, spreadM);
        plot.range = Q32.of(Math.hypot(east, north));
        plot.bearing = (int) Math.round(Math.atan2(east, north) / Math.PI * 0x1p31);
        plot.varianceAlong = Q32.of(Math.pow(10, random.nextDouble(4)));
        plot.varianceAcross = Q32.of(Math.pow(10, random.nextDouble(4)));
        plot.hasVelocity = random.nextInt(4) > 0;
        plot.velocity.set(Q32.of(random.nextGaussian(40, 1)), Q32.of(random.nextGaussian()));
        plot.velocityVariance = Q32.of(random.nextDouble(4));
        plot.processNoise = Q32.of(random.nextDouble(0.2));
        target.track.start(plot);
        target.endUs = plot.timeUs + 30_000_000;
    }

    private Target[] targets(int count) {
        Target[] targets = new Target[count];
        Arrays.setAll(targets, slot -> new Target(slot, q));
        return targets;
    }
}
