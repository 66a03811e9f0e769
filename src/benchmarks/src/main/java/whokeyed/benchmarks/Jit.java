package whokeyed.benchmarks;

import java.util.List;

/** How a measured JVM is started. */
enum Jit {
    /** As {@code whokeyed replay} is, and a program that uses the library. */
    DEFAULT,
    /** As {@code whokeyed run} is. */
    RUN,
    /** With the quick compiler alone, which is all that some JVMs for small boards have. */
    C1;

    /** The launcher names the file that keeps the optimising compiler to the step's code. */
    private static final String DIRECTIVES = System.getProperty("whokeyed.compilers", "");

    List<String> flags() {
        return switch (this) {
            case DEFAULT -> List.of("-XX:+UseSerialGC");
            case RUN ->
                List.of(
                        "-XX:+UseSerialGC",
                        "-XX:+TieredCompilation",
                        "-XX:+UnlockDiagnosticVMOptions",
                        "-XX:-DisplayVMOutput",
                        "-XX:-UseTLAB",
                        "-XX:CompilerDirectivesFile=" + DIRECTIVES);
            case C1 -> List.of("-XX:+UseSerialGC", "-XX:+TieredCompilation", "-XX:TieredStopAtLevel=1", "-XX:-UseTLAB");
        };
    }
}
