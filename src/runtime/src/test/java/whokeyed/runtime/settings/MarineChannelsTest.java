package whokeyed.runtime.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarineChannelsTest {
    @ParameterizedTest
    @CsvSource({
        "16,156800000",
        "1,156050000",
        "60,156025000",
        "70,156525000",
        "88,157425000",
        "28,157400000",
        "2026,161900000"
    })
    void numbersAndFrequenciesAgreeWithThePlan(int number, long hertz) {
        assertEquals(hertz, MarineChannels.hertz(number));
        assertEquals(number, MarineChannels.number(hertz + 2000));
    }

    @Test
    void whatIsNoChannelHasNoNumber() {
        assertEquals(MarineChannels.NONE, MarineChannels.number(121_500_000));
        assertEquals(MarineChannels.NONE, MarineChannels.number(156_812_500));
        assertEquals(MarineChannels.NONE, MarineChannels.hertz(2016));
        assertEquals(MarineChannels.NONE, MarineChannels.hertz(40));
    }

    @Test
    void aListMixesChannelsMegahertzAndHertz() {
        assertEquals(
                List.of(156_800_000L, 121_500_000L, 243_000_000L, 406_025_000L),
                Setting.FOLLOW.check("16, 121.5,243,406025000"));
        assertThrows(BadInputException.class, () -> Setting.FOLLOW.check("16,,12"));
    }
}
