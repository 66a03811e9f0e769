package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LowPriorityTest {
    @TempDir
    private Path folder;

    @Test
    void whatTheTestStartsIsNiceAndWhatFollowsIsNot() throws Throwable {
        int before = niceness();
        LowPriority.runNicely(() -> {
            assertThat(niceness()).isEqualTo(Math.max(before, 10));
            return null;
        });
        assertThat(niceness()).isEqualTo(before);
    }

    @Test
    void aFailureStillFailsTheTest() {
        AssertionError failure = new AssertionError();
        assertThatThrownBy(() -> LowPriority.runNicely(() -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }

    private int niceness() throws Exception {
        return Integer.parseInt(Commands.run(folder, "nice").out().strip());
    }
}
