package whokeyed.runtime.fuzz;

import java.io.IOException;
import java.util.Arrays;

/** Jazzer's entry point. An input's first byte chooses among the targets that were named. */
public final class Fuzzer {
    private static Target[] targets = Target.values();

    private Fuzzer() {}

    public static void fuzzerInitialize(String[] names) {
        targets = Arrays.stream(names).map(Target::valueOf).toArray(Target[]::new);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            targets[(input[0] & 0xFF) % targets.length].run(Arrays.copyOfRange(input, 1, input.length));
        }
    }
}
