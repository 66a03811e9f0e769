package whokeyed.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    @Test
    void eventsAreDueAtTheirOwnPaceWithLongSilencesCutAndANewLogFollowedAtOnce() {
        Pace pace = new Pace();
        assertThat(pace.dueS(1000)).isZero();
        assertThat(pace.dueS(1000.5)).isEqualTo(0.5);
        assertThat(pace.dueS(999.5)).as("a call that ended a moment ago").isEqualTo(0.5);
        assertThat(pace.dueS(1001)).isEqualTo(1);
        assertThat(pace.dueS(5000)).isEqualTo(3);
        assertThat(pace.dueS(10)).isEqualTo(3);
        assertThat(pace.dueS(11)).isEqualTo(4);
    }
}
