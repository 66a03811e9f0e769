import whokeyed.dsp.bearing.BearingDiscriminant;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/** Names callers among four vessels, through a finder that is mounted 20 degrees askew without anyone saying so. */
class WhoCalled {
    public static void main(String[] args) {
        double[] vessels = {10, 35, 170, 290};
        var discriminant = new BearingDiscriminant(vessels.length);
        var noise = new java.util.Random(1);
        for (long call = 0, us = 0; call < 12; call++) {
            for (int v = 0; v < vessels.length; v++) {
                discriminant.plot(v, us, Angles.ofDegrees(vessels[v]), 3000); // your radar here
            }
            for (int i = 0; i < 15; i++, us += 200_000) { // and your finder here
                discriminant.bearing(us, Angles.ofDegrees(noise.nextGaussian(vessels[(int) call % 4] + 20, 3)));
            }
            int caller = discriminant.endCall();
            System.out.printf("target %d at %.0f%%%n", caller, 100 * Q32.toDouble(discriminant.probability(caller)));
        }
    }
}
