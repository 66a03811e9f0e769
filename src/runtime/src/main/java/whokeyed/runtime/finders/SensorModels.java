package whokeyed.runtime.finders;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.tracking.RadarNoise;

/**
 * The models of the radar and the finders, which outlive the process.
 *
 * <pre>
 * | how many finders | the radar's words | each finder's name, the hashes that it is known by, and its model | zeros |
 * </pre>
 */
public final class SensorModels implements LearnedState {
    private final Finders finders;
    private final StateCursor radar;
    private final long[] radarWords;
    private final long[] finderWords;

    public SensorModels(Finders finders, RadarNoise radar) {
        this.finders = finders;
        this.radar = new StateCursor(radar);
        radarWords = new long[this.radar.length()];
        finderWords = new long[finders.at(0).state.length()];
    }

    @Override
    public int words() {
        return startOf(finders.slots());
    }

    @Override
    public long revision() {
        long calls = 0;
        for (int index = 0; index < finders.slots(); index++) {
            calls += finders.at(index).model.calls();
        }
        return calls;
    }

    @Override
    public void save(long[] into) {
        radar.save(radarWords);
        System.arraycopy(radarWords, 0, into, 1, radarWords.length);
        int count = 0;
        for (int index = 0; index < finders.slots(); index++) {
            Finder finder = finders.at(index);
            if (finder.present || finder.restored) {
                finder.state.save(finderWords);
                System.arraycopy(finderWords, 0, into, startOf(count++), finderWords.length);
            }
        }
        into[0] = count;
        Arrays.fill(into, startOf(count), words(), 0);
    }

    @Override
    public void restore(long[] from) {
        if (from.length == 0 || from[0] < 0 || from[0] > finders.slots() || from.length > words()) {
            throw new IllegalArgumentException("it does not hold up to " + finders.slots() + " finders");
        }
        long[] words = Arrays.copyOf(from, words());
        List<long[]> saved = IntStream.range(0, (int) words[0])
                .mapToObj(index -> Arrays.copyOfRange(words, startOf(index), startOf(index + 1)))
                .toList();
        saved.forEach(finders.at(0).state::check);
        radar.restore(Arrays.copyOfRange(words, 1, startOf(0)));
        saved.forEach(this::restoreFinder);
    }

    /** Its table's slot has it, or else a free one, where it waits to be heard. The tables come first. */
    private void restoreFinder(long[] words) {
        for (int index = 0; index < finders.slots(); index++) {
            Finder finder = finders.at(index);
            if (finder.table == null ? !finder.restored : finder.isNamedIn(words)) {
                finder.state.restore(words);
                finder.restored = true;
                return;
            }
        }
    }

    private int startOf(int finder) {
        return 1 + radarWords.length + finder * finderWords.length;
    }
}
