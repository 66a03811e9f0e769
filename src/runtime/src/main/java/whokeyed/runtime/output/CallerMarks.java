package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.dsp.association.Verdict;

/**
 * Decides when another maker's display is told of a caller, and when the mark is taken away again. Such a display keeps
 * a mark for minutes unless it is told, and raises collision alarms on it.
 */
final class CallerMarks implements Events {
    /** Marks are numbered from 0, and the lowest that is free is taken. */
    interface Display {
        /** Makes a mark, or brings it up to date. */
        void show(int mark, CallEvent call);

        void remove(int mark);
    }

    /** How long a mark outlasts the last news of its call: time enough to look up. */
    static final long LINGER_US = 8_000_000;

    /** Two sentences a second leave most of a 4800-baud line free. */
    private static final long PERIOD_US = 950_000;

    private static final int FREE = -1;
    private static final int ENDED = Verdict.NONE - 1;

    private final Display display;

    /** By mark. */
    private final int[] channels = new int[CallEvent.CHANNELS];

    private final int[] answers = new int[CallEvent.CHANNELS];
    private final long[] shownUs = new long[CallEvent.CHANNELS];

    private long nowUs;
    private long nextRemovalUs = Long.MAX_VALUE;

    CallerMarks(Display display) {
        this.display = display;
        Arrays.fill(channels, FREE);
    }

    @Override
    public void call(CallEvent call) {
        int mark = markOf(call.channel);
        boolean current = mark >= 0 && answers[mark] == call.answer() && nowUs - shownUs[mark] < PERIOD_US;
        if (!call.hasBearing || (current && !call.ended)) {
            return;
        }
        mark = mark >= 0 ? mark : markOf(FREE);
        channels[mark] = call.channel;
        answers[mark] = call.ended ? ENDED : call.answer();
        shownUs[mark] = nowUs;
        nextRemovalUs = Math.min(nextRemovalUs, nowUs + LINGER_US);
        display.show(mark, call);
    }

    @Override
    public void advance(long newNowUs) {
        nowUs = newNowUs;
        if (nowUs >= nextRemovalUs) {
            removeShownBy(nowUs - LINGER_US);
        }
    }

    @Override
    public void finish() {
        removeShownBy(Long.MAX_VALUE);
    }

    private void removeShownBy(long timeUs) {
        nextRemovalUs = Long.MAX_VALUE;
        for (int mark = 0; mark < channels.length; mark++) {
            if (channels[mark] != FREE && shownUs[mark] <= timeUs) {
                channels[mark] = FREE;
                display.remove(mark);
            } else if (channels[mark] != FREE) {
                nextRemovalUs = Math.min(nextRemovalUs, shownUs[mark] + LINGER_US);
            }
        }
    }

    private int markOf(int channel) {
        for (int mark = 0; mark < channels.length; mark++) {
            if (channels[mark] == channel) {
                return mark;
            }
        }
        return -1;
    }
}
