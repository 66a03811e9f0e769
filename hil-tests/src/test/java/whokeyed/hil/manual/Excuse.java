package whokeyed.hil.manual;

import java.util.stream.Stream;

/** The only reasons for which a command of the manual is not run. */
enum Excuse {
    /** It changes the machine. InstalledIT tries what the packages hold. */
    NEEDS_ROOT("^sudo (apt install|systemctl|install|\\S+/build-runtime)|^sudoedit /etc/whokeyed/"),
    NEEDS_THE_SERVICE("^journalctl -u whokeyed "),
    /** BoardIT puts ptys in its place. */
    NEEDS_A_BOARD("--target board"),
    /** ArmIT runs these. */
    DOWNLOADS_A_JVM("--target (armhf|arm64)|^JAVA_HOME=\\S+/jvm-arm"),
    /** VmIT runs these. */
    BUILDS_A_GUEST("--target vm"),
    SERVES_THE_WHOLE_NETWORK("--listen 0\\.0\\.0\\.0:"),
    REBUILDS_WHAT_IS_UNDER_TEST("^mvn "),
    TAKES_MINUTES("^bin/benchmark|whokeyed-hil run --all");

    private final String pattern;

    Excuse(String pattern) {
        this.pattern = pattern;
    }

    static boolean anyCovers(Example example) {
        return Stream.of(values()).anyMatch(excuse -> excuse.covers(example));
    }

    boolean covers(Example example) {
        return example.has(pattern);
    }
}
