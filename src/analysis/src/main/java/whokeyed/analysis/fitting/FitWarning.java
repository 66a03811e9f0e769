package whokeyed.analysis.fitting;

/**
 * A reason to distrust a fit.
 *
 * @param fatal the model describes something other than two levels, and must not be used
 * @param humHz the mains frequency that is to blame, or 0
 */
public record FitWarning(boolean fatal, String reason, int humHz) {}
