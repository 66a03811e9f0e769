package whokeyed.dsp.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.tracking.Place;

class TrackingTest {
    private final Q32 q = new Q32();
    private final SplittableRandom random = new SplittableRandom(5);

    @ParameterizedTest
    @ValueSource(doubles = {20, 500, 10_000, 92_600})
    void aTrackIsSharperThanItsPlotsAndKnowsHowSharp(double range) {
        double sigma = 0.7;
        Track track = new Track(q);
        Plot plot = new Plot();
        Sighting sighting = new Sighting();
        plot.processNoise = Q32.of(0.2);
        double squares = 0;
        double claimed = 0;
        for (int scan = 0; scan < 400; scan++) {
            double east = Math.min(3, range / 1000) * (scan - 200) * 2.5;
            double truth = Math.toDegrees(Math.atan2(east, range));
            plot.timeUs = scan * 2_500_000L;
            plot.range = Q32.of(Math.hypot(east, range));
            plot.bearing = Angles.ofDegrees(random.nextGaussian(truth, sigma));
            plot.varianceAlong = Q32.of(100);
            plot.varianceAcross = Q32.of(Math.pow(Math.hypot(east, range) * Math.toRadians(sigma), 2));
            if (scan == 0) {
                track.start(plot);
            } else {
                assertThat(track.update(plot)).isTrue();
            }
            track.sight(plot.timeUs, plot.observer, sighting);
            squares += Math.pow(Q32.toDouble(Angles.degreesQ32(sighting.bearing - Angles.ofDegrees(truth))), 2) / 400;
            claimed += Q32.toDouble(sighting.variance) / 400;
        }
        assertThat(claimed).isLessThan(sigma * sigma);
        assertThat(squares).isBetween(0.3 * claimed, 1.3 * claimed);
        assertThat(q.saturations()).isZero();
    }

    @Test
    void placesAreProjectedAsOnTheEllipsoidAlsoAcrossTheDateLine() {
        Vector result = new Vector();
        for (int i = 0; i < 20_000; i++) {
            Place from = new Place(random.nextDouble(-85, 85), i % 2 == 0 ? 179.9 : random.nextDouble(-180, 180));
            Place to = new Place(from.lat() + random.nextDouble(-1, 1), from.lon() + random.nextDouble(-1, 1));
            assertThat(Geodesy.offset(
                            q,
                            Angles.ofDegrees(from.lat()),
                            Angles.ofDegrees(from.lon()),
                            Angles.ofDegrees(to.lat()),
                            Angles.ofDegrees(to.lon()),
                            result))
                    .isTrue();
            assertThat(Q32.toDouble(result.east)).isCloseTo(from.offsetTo(to).east(), within(0.03));
            assertThat(Q32.toDouble(result.north)).isCloseTo(from.offsetTo(to).north(), within(0.03));
        }
    }

    @Test
    void theFarSideOfTheEarthIsNotMistakenForNextDoor() {
        assertThat(Geodesy.offset(q, 0, 0, 0, Angles.HALF_TURN, new Vector())).isFalse();
    }
}
