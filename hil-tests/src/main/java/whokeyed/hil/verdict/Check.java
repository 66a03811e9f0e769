package whokeyed.hil.verdict;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One measurement beside its limit.
 *
 * @param name a stable name, for scripts
 * @param cause what a failure means, for people
 * @param measured NaN if there was nothing to measure, which fails
 * @param notJudged why it neither passes nor fails, or null if it does one of those
 */
public record Check(
        String name,
        String cause,
        double measured,
        boolean atLeast,
        double limit,
        String unit,
        @Nullable String notJudged) {
    /** One that is judged. */
    public Check(String name, String cause, double measured, boolean atLeast, double limit, String unit) {
        this(name, cause, measured, atLeast, limit, unit, null);
    }

    public static Check atMost(String name, double measured, double limit, String unit, String cause) {
        return new Check(name, cause, measured, false, limit, unit);
    }

    public static Check atLeast(String name, double measured, double limit, String unit, String cause) {
        return new Check(name, cause, measured, true, limit, unit);
    }

    /** The same measurement and limit, not judged for this reason. With no reason it is judged. */
    public Check unless(@Nullable String reason) {
        return new Check(name, cause, measured, atLeast, limit, unit, reason);
    }

    Check because(String otherCause) {
        return new Check(name, otherCause, measured, atLeast, limit, unit, notJudged);
    }

    public boolean passed() {
        return notJudged == null && isWithinLimit();
    }

    public boolean failed() {
        return notJudged == null && !isWithinLimit();
    }

    private boolean isWithinLimit() {
        return atLeast ? measured >= limit : measured <= limit;
    }

    public String measuredText() {
        return Double.isNaN(measured) ? "not measured" : text(measured);
    }

    public String limitText() {
        return (atLeast ? "at least " : "at most ") + text(limit);
    }

    /** How far inside its limit the measurement is; negative when it is outside. */
    public String marginText() {
        return Double.isNaN(measured) ? "" : text(atLeast ? measured - limit : limit - measured);
    }

    /** The line that explains a failure. */
    public String failure() {
        return name + ": " + cause + " (" + measuredText() + "; limit: " + limitText() + ")";
    }

    private String text(double value) {
        String number;
        if (Math.abs(value) >= 1000 || value == 0) {
            number = String.format(Locale.ROOT, "%.0f", value);
        } else if (Math.abs(value) < 1e-3) {
            number = String.format(Locale.ROOT, "%.2e", value);
        } else {
            number = new BigDecimal(value, new MathContext(4))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return unit.isEmpty() ? number : number + " " + unit;
    }
}
