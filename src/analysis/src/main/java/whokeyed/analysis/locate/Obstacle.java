package whokeyed.analysis.locate;

/** Why bearings give no position. */
enum Obstacle {
    TOO_FEW("there are too few bearings for this motion", "take more bearings, or choose a simpler motion"),
    NO_SPARE("there are too few bearings to tell how accurate they are", "give the bearings' sigma, or take more"),
    ONE_TIME(
            "the bearings all have the same time, so they show no movement",
            "give their times, or choose stationary motion"),
    NO_BASELINE(
            "the bearings do not cross ahead of the observer by more than their noise, so they give no range",
            "move across the line of bearing, not along it, or add a bearing from a station off to one side"),
    NO_MANOEUVRE(
            "the observer has not out-manoeuvred the target, so a near, slow target and a far, fast one fit alike",
            "make a large change of course or speed across the line of bearing, add a second station, or give a known speed or line"),
    CONTRADICTED(
            "the bearings contradict the known speed, course or line",
            "check what was given as known, or do without it"),
    AMBIGUOUS(
            "two different paths fit the bearings equally well",
            "change course and take more bearings, or give a known course or line");

    private final String reason;
    private final String advice;

    Obstacle(String reason, String advice) {
        this.reason = reason;
        this.advice = advice;
    }

    Solution at(double bearingDeg) {
        return new Solution.Unobservable(reason, advice, (bearingDeg % 360 + 360) % 360);
    }
}
