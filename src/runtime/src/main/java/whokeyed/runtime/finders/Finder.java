package whokeyed.runtime.finders;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.ownship.FinderAntenna;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** One direction finder: a slot of the {@link Finders}. */
public final class Finder implements StateCursor.Persistent {
    private static final int LETTERS_IN_A_WORD = Long.SIZE / Character.SIZE;

    public final int index;
    public final Name name = new Name();
    public final FinderModel model;
    public final FinderAntenna antenna;
    public final int batch;

    /** What it listens to when it does not say, in hertz, or {@link Reports#ABSENT}. */
    public final long frequencyHz;

    /** Whether its latest bearing rested on own ship's compass. */
    public boolean onCompass;

    /** Null for a finder that has no table, and is known by what it sends. */
    final @Nullable FinderTable table;

    final FinderReports reports;
    final StateCursor state;

    /** Whether it has a table or has been heard, and whether its model is from an earlier run. */
    boolean present;

    boolean restored;

    /** Hashes of the names that it sends, and of its port's label. */
    long device;

    long port;

    /** Whether it has said where it is. */
    boolean givesPosition;

    private final long[] letters = new long[Name.LONGEST / LETTERS_IN_A_WORD];

    Finder(int index, Settings station, @Nullable FinderTable table, Finders.Surroundings around) {
        this.index = index;
        this.table = table;
        Settings own = table == null ? station : station.forFinder(table);
        model = new FinderModel(own.finder(), around.q());
        boolean fixed = table != null && table.given(Setting.LAT).isPresent();
        antenna = new FinderAntenna(own, fixed, around.navigator(), around.q(), around.reporter());
        batch = own.directionFinder().batch();
        frequencyHz = own.given(Setting.DF_FREQUENCY).orElse(Reports.ABSENT);
        reports = new FinderReports(own, name, model, around.radar(), around.reporter());
        present = table != null;
        name.set(table == null ? "" : table.name());
        state = new StateCursor(this);
    }

    /** Whether it has a table or has been heard. */
    public boolean isPresent() {
        return present;
    }

    /** Whether its saved words, which begin with the name, are under this name. */
    boolean isNamedIn(long[] words) {
        pack();
        return Arrays.equals(letters, 0, letters.length, words, 0, letters.length);
    }

    @Override
    public void walk(StateCursor cursor) {
        pack();
        cursor.words(letters, Long.MIN_VALUE, Long.MAX_VALUE);
        name.clear();
        for (int at = 0; at < Name.LONGEST; at++) {
            char letter = (char) (letters[at / LETTERS_IN_A_WORD] >> (Character.SIZE * (at % LETTERS_IN_A_WORD)));
            if (letter != 0) {
                name.append(letter);
            }
        }
        device = cursor.word(device, Long.MIN_VALUE, Long.MAX_VALUE);
        port = cursor.word(port, Long.MIN_VALUE, Long.MAX_VALUE);
        model.walk(cursor);
    }

    private void pack() {
        Arrays.fill(letters, 0);
        for (int at = 0; at < name.length(); at++) {
            letters[at / LETTERS_IN_A_WORD] |= (long) name.charAt(at) << (Character.SIZE * (at % LETTERS_IN_A_WORD));
        }
    }
}
