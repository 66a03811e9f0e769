package whokeyed.hil.vm;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.Scenarios;

class EmulatedBoardTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    {kind = 'full_disk'}                                  | full_disk cannot be caused in the guest
                    {kind = 'twins'}                                      | need exactly one unplug
                    {kind = 'unplug', sensor = 'df'}, {kind = 'power_cut'} | does not outlast a restart
                    """)
    void whatTheGuestCannotPlayIsRefusedBeforeItBoots(String faults, String cause) {
        Scenario scenario = Scenarios.parse("x", "version = 1\nduration_s = 3\nfault = [" + faults + "]");
        assertThatExceptionOfType(ScenarioException.class)
                .isThrownBy(() -> new EmulatedBoard(scenario, null, line -> {}))
                .withMessageContaining(cause);
    }
}
