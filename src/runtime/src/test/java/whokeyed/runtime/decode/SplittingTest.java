package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import whokeyed.runtime.Log;
import whokeyed.runtime.N2k;
import whokeyed.runtime.Samples;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.Frames;

class SplittingTest {
    private static final Settings SETTINGS = Samples.describingCustom(Map.of());

    @Property(tries = 150, seed = "5")
    void anySplittingIntoReadsDecodesAlike(@ForAll("pieces") List<String> pieces, @ForAll("sizes") int[] sizes) {
        // Plotter text comes first, since the first checksum bars it.
        String stream = Samples.PLOTTER + String.join("", pieces);
        assertThat(Transcript.of(SETTINGS, stream, sizes)).isNotEmpty().isEqualTo(Transcript.of(SETTINGS, stream));
    }

    @Provide
    Arbitrary<List<String>> pieces() {
        List<String> sentences = Stream.of(
                        Samples.SHIP, Samples.RADAR, Samples.AIS, Samples.OWN, List.of(Samples.CUSTOM))
                .flatMap(List::stream)
                .map(body -> "$" + Log.checked(body) + "\r\n")
                .toList();
        Arbitrary<String> others = Arbitraries.of(
                Samples.AGRELO,
                Samples.BASE_STATION,
                Samples.PLOTTER,
                Samples.kraken(1_700_000_000_000L, "252", "52.5, 5.75", "10"),
                Samples.frame(Frames.LEVELS_16, new byte[] {0, 0, 0, 7, 0}),
                "\\c:1418172113\\",
                "# a comment\n",
                "\u00FA\u00CE",
                "x".repeat(Decoder.MAX_LINE));
        Arbitrary<String> noise =
                Arbitraries.strings().withCharRange('\0', '\u00FF').ofMaxLength(20);
        return Arbitraries.oneOf(Arbitraries.of(sentences), Arbitraries.of(N2k.inEveryForm()), others, noise)
                .list()
                .ofMaxSize(30);
    }

    @Provide
    Arbitrary<int[]> sizes() {
        return Arbitraries.integers()
                .between(1, 300)
                .array(int[].class)
                .ofMinSize(1)
                .ofMaxSize(20);
    }
}
