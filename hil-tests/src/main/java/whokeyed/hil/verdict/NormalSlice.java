package whokeyed.hil.verdict;

/** A standard normal within an interval: its mean density there, and its first two moments given that it lies there. */
record NormalSlice(double density, double mean, double meanSquare) {
    /** A narrower slice is as good as a point, and the difference of its two tails would be mostly error. */
    private static final double NARROWEST = 0.05;

    static NormalSlice of(double centre, double width) {
        if (width < NARROWEST) {
            return new NormalSlice(pdf(centre), centre, centre * centre);
        }
        // Mirrored into the upper half, where the tails are small and their difference keeps its digits.
        double a = Math.abs(centre) - width / 2;
        double b = a + width;
        double atA = pdf(a);
        double atB = pdf(b);
        double mass = (a < 0 ? 1 - atA * millsRatio(-a) : atA * millsRatio(a)) - atB * millsRatio(b);
        return new NormalSlice(mass / width, Math.copySign((atA - atB) / mass, centre), 1 + (a * atA - b * atB) / mass);
    }

    static double pdf(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The upper tail over the density, for z of 0 or more: Abramowitz and Stegun, 26.2.17. */
    private static double millsRatio(double z) {
        double t = 1 / (1 + 0.2316419 * z);
        return t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
    }
}
