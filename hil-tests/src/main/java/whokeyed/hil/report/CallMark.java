package whokeyed.hil.report;

import java.util.Locale;
import whokeyed.hil.verdict.CallResult;

/** What a report says of a call, in its row. */
public enum CallMark {
    RIGHT,
    EXCUSED,
    WRONG,
    MISSED,
    IMAGINED,
    /** Nobody called, and the processor agrees. */
    REFERENCE_ONLY;

    public static CallMark of(CallResult call) {
        if (call.isRight()) {
            return RIGHT;
        }
        if (call.excused() != null) {
            return EXCUSED;
        }
        if (call.device() == null) {
            return call.truth() == null ? REFERENCE_ONLY : MISSED;
        }
        return call.truth() == null ? IMAGINED : WRONG;
    }

    /** The mark for people, with the reason for an excuse. Capitals are kept for what counts in wrong_calls. */
    public static String text(CallResult call) {
        return switch (of(call)) {
            case RIGHT -> "right";
            case EXCUSED -> "excused: " + call.excused();
            case WRONG -> "WRONG";
            case MISSED -> "WRONG: missed";
            case IMAGINED -> "WRONG: imagined";
            case REFERENCE_ONLY -> "found only by the reference";
        };
    }

    /** As report.json and the page's styles spell it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
