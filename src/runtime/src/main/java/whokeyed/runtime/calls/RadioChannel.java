package whokeyed.runtime.calls;

import whokeyed.runtime.carrier.CarrierListener;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.health.CarrierCheck;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.settings.Settings;

/** One frequency. What happens on it waits here, in order, until the {@link Throttle} lets its {@link Calls} have it. */
final class RadioChannel implements CarrierListener {
    private static final int INBOX = 128;

    /** What stands in the inbox in place of a finder. */
    private static final int CARRIER_ON = -1;

    private static final int CARRIER_OFF = -2;
    private static final int CARRIER_UNKNOWN = -3;

    final int index;
    final Calls calls;
    final CarrierCheck check;

    /** In hertz, or {@link Reports#ABSENT}. */
    long frequencyHz = Reports.ABSENT;

    /** When its last bearing came. */
    long heardUs;

    private final Answers answers;
    private final Throttle throttle;
    private final BearingQueue inbox = new BearingQueue(INBOX);
    private boolean hasLevels;
    private int lastCarrier = CARRIER_UNKNOWN;
    private boolean repeated;

    /** Whether the frequency is that of its level stream, by the settings. */
    private boolean bound;

    RadioChannel(
            int index,
            Settings settings,
            boolean hasLevels,
            Answers.Shared shared,
            Throttle throttle,
            FinderPace[] paces) {
        this.index = index;
        this.hasLevels = hasLevels;
        this.throttle = throttle;
        check = new CarrierCheck(shared.health());
        answers = new Answers(index, shared, throttle.workspace, check);
        calls = new Calls(settings, hasLevels, answers, check, throttle, paces, shared);
    }

    /** Gives it its level stream's frequency for good. */
    void bind(long newFrequencyHz) {
        bound = true;
        frequencyHz = newFrequencyHz;
        answers.tune(newFrequencyHz, Long.MAX_VALUE);
    }

    /** Whether it may be given to another frequency. */
    boolean isIdle() {
        return !hasLevels && !calls.isOpen() && inbox.isEmpty();
    }

    /** Lets go of a level stream whose frequency was only assumed to be this one. Returns whether that has ever been heard. */
    boolean dropAssumedLevels(long nowUs) {
        if (bound || !hasLevels) {
            return false;
        }
        carrierUnknown();
        hasLevels = false;
        return check.detach(nowUs);
    }

    /** Takes a bearing in the frame, the antenna's heading, and the bearing's own variance or 0. */
    void bearing(int finder, long timeUs, int bearing, int heading, long variance) {
        makeRoom();
        inbox.offer(finder, timeUs, bearing, heading, variance);
        serveIfFree();
    }

    /** A finder has named the frequency. */
    void named(long nowUs) {
        answers.tune(frequencyHz, nowUs);
    }

    @Override
    public boolean thaws(Source source, long nowUs, long[] samples, int count) {
        boolean wasFrozen = check.isFrozen();
        if (hasLevels) {
            check.samples(source, nowUs, samples, count);
        }
        return wasFrozen && !check.isFrozen();
    }

    @Override
    public void carrier(boolean on, long untilUs) {
        int kind = on ? CARRIER_ON : CARRIER_OFF;
        // The first of a run gives the edge, so only a later one may be moved on.
        boolean movable = kind == lastCarrier && repeated;
        repeated = kind == lastCarrier;
        lastCarrier = kind;
        if (hasLevels && !(movable && inbox.postponeNewest(kind, untilUs))) {
            bearing(kind, untilUs, 0, 0, 0);
        }
    }

    @Override
    public void carrierUnknown() {
        lastCarrier = CARRIER_UNKNOWN;
        if (hasLevels) {
            bearing(CARRIER_UNKNOWN, heardUs, 0, 0, 0);
        }
    }

    /** Since when it has had something to do, if a call is to wait so long for delayed finders. */
    long dueUs(long delayUs) {
        if (!inbox.isEmpty()) {
            return Math.min(inbox.timeUs(), throttle.nowUs);
        }
        return calls.deadlineUs() == Long.MAX_VALUE ? Long.MAX_VALUE : calls.deadlineUs() + delayUs;
    }

    /** Does one thing that is due. */
    void serve() {
        if (inbox.isEmpty()) {
            calls.expire();
        } else {
            switch (inbox.finder()) {
                case CARRIER_ON, CARRIER_OFF -> calls.carrier(inbox.finder() == CARRIER_ON, inbox.timeUs());
                case CARRIER_UNKNOWN -> calls.carrierUnknown();
                default -> calls.bearing(inbox);
            }
            inbox.remove();
        }
        throttle.charge();
    }

    /** An overrun is better than a lost bearing. */
    private void makeRoom() {
        if (inbox.isFull()) {
            serve();
        }
    }

    private void serveIfFree() {
        if (inbox.size() == 1 && throttle.isFree()) {
            serve();
        }
    }
}
