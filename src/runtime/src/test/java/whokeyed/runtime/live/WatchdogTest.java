package whokeyed.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void itBarksOnlyAfterTenLooksInARowWithoutProgress() throws Exception {
        AtomicLong looks = new AtomicLong();
        CompletableFuture<Long> barkedAtLook = new CompletableFuture<>();
        // Progress comes at every ninth look, until the ninetieth.
        new Watchdog(() -> Math.min(looks.incrementAndGet(), 90) / 9, 1000, () -> barkedAtLook.complete(looks.get()))
                .start();
        assertThat(barkedAtLook.get(30, TimeUnit.SECONDS)).isEqualTo(100);
    }
}
