package whokeyed.benchmarks;

import java.util.List;

/** How a measured JVM is started. */
enum Jit {
    /** As {@code whokeyed replay} is, and a program that uses the library. */
    DEFAULT,
    /** As {@code whokeyed run} is. */
    C1;

    List<String> flags() {
        return switch (this) {
            case DEFAULT -> List.of("-XX:+UseSerialGC");
            case C1 -> List.of("-XX:+UseSerialGC", "-XX:+TieredCompilation", "-XX:TieredStopAtLevel=1", "-XX:-UseTLAB");
        };
    }
}
