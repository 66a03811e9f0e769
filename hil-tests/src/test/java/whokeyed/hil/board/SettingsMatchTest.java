package whokeyed.hil.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import whokeyed.hil.scenario.Scenarios;

final class SettingsMatchTest {
    /** The differences in df_offset from a scenario's [df] table, of a board that states 0 and learns these keys. */
    private static List<String> differences(String df, String learned) throws IOException {
        return SettingsMatch.differences(
                        Scenarios.parse("test", "version = 1\n[df]\n" + df),
                        new ObjectMapper().readTree("{\"df_offset\":0.0,\"learned\":[" + learned + "]}"))
                .stream()
                .filter(difference -> difference.startsWith("df_offset"))
                .toList();
    }

    @Test
    void aBoardMayLearnAGivenValueOnlyIfItIsTheDefault() throws IOException {
        assertThat(differences("", "\"df_offset\"")).isEmpty();
        assertThat(differences("offset_deg = 7", "\"df_offset\"")).containsExactly("df_offset is learned, not 7");
    }

    @Test
    void aBoardMustLearnWhatTheScenarioWantsLearned() throws IOException {
        assertThat(differences("model = 'learned'", "\"df_offset\"")).isEmpty();
        assertThat(differences("model = 'learned'", "")).containsExactly("df_offset is 0, not learned");
    }
}
