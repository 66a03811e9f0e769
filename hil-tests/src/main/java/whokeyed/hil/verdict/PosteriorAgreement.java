package whokeyed.hil.verdict;

/**
 * How close the processor's posteriors are to the reference's. Both figures are NaN when no sample has both.
 *
 * @param snrDb the power of the reference's posteriors over that of the difference
 */
record PosteriorAgreement(double snrDb, double worstError) {
    static PosteriorAgreement of(SampleTrace device, SampleTrace reference) {
        double signal = 0;
        double noise = 0;
        double worst = Double.NaN;
        for (int i = 0; i < device.length(); i++) {
            double error = Math.abs(device.at(i) - reference.at(i));
            if (!Double.isNaN(error)) {
                signal += reference.at(i) * reference.at(i);
                noise += error * error;
                worst = error < worst ? worst : error;
            }
        }
        return new PosteriorAgreement(10 * Math.log10(signal / noise), worst);
    }
}
