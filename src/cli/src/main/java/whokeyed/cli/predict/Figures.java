package whokeyed.cli.predict;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them. */
final class Figures {
    private Figures() {}

    /** To four digits. */
    static String brief(double value) {
        return text(new BigDecimal(value, new MathContext(4)));
    }

    /** To four digits and never less than the value, so that a least requirement is still met. */
    static String atLeast(double value) {
        return text(BigDecimal.valueOf(value).round(new MathContext(4, RoundingMode.CEILING)));
    }

    /** With all its digits. */
    static String plain(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    private static String text(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        return Math.abs(value.doubleValue()) >= 1
                ? bare.toPlainString()
                : bare.toString().replace('E', 'e');
    }
}
