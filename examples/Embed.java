import java.util.Random;
import whokeyed.dsp.telegraph.Detector;

/** Finds a carrier that is on for 500 samples in every 2000, knowing neither its levels nor the noise. */
class Embed {
    public static void main(String[] args) {
        Detector detector = new Detector();
        Random noise = new Random(1);
        for (int i = 0; i < 7000; i++) {
            long sample = (i % 2000 < 1500 ? 200 : 600) + Math.round(100 * noise.nextGaussian()); // your ADC here
            if (detector.update(sample)) {
                System.out.println((detector.on() ? "on at " : "off at ") + detector.edgeIndex());
            }
        }
    }
}
