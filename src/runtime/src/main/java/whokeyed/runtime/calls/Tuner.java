package whokeyed.runtime.calls;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.MarineChannels;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Gives each frequency a {@link RadioChannel}.
 *
 * <p>The first is that of the carrier's level stream. While the station knows of one frequency at most, everything is
 * on that one, whether it names the frequency or not. After that, the bearings that name none have a channel of their own.
 */
final class Tuner {
    private final RadioChannel[] channels;
    private final Map<Integer, RadioChannel> byLevelChannel = new HashMap<>();
    private final long[] followed;
    private final Counters counters;
    private final Reporter reporter;

    /** Channels are taken in order. So many are, and so many of them have a frequency. */
    private int used;

    private int named;

    Tuner(Settings settings, Answers.Shared shared, Throttle throttle, FinderPace[] paces) {
        channels = new RadioChannel[settings.radioChannels()];
        counters = shared.counters();
        reporter = shared.reporter();
        followed = settings.given(Setting.FOLLOW).orElse(List.of()).stream()
                .mapToLong(Long::longValue)
                .toArray();
        int carrier = settings.calls().carrierChannel();
        IntStream others = IntStream.range(0, settings.channels())
                .filter(level -> level != carrier && settings.frequencyOf(level).isPresent());
        for (int level : IntStream.concat(IntStream.of(carrier), others).toArray()) {
            long frequencyHz = settings.frequencyOf(level).orElse(Reports.ABSENT);
            if (frequencyHz != Reports.ABSENT
                    && follows(frequencyHz)
                    && (find(frequencyHz) != null || named == channels.length - 1)) {
                throw new BadInputException("level channel " + level
                        + " cannot time calls: each needs a frequency of its own, and there is room for "
                        + (channels.length - 1));
            }
            if (follows(frequencyHz)) {
                RadioChannel channel = new RadioChannel(used, settings, true, shared, throttle, paces);
                channels[used++] = channel;
                byLevelChannel.put(level, channel);
                if (frequencyHz != Reports.ABSENT) {
                    channel.bind(frequencyHz);
                    named++;
                }
            }
        }
        for (int index = used; index < channels.length; index++) {
            channels[index] = new RadioChannel(index, settings, false, shared, throttle, paces);
        }
        used = Math.max(1, used);
    }

    int used() {
        return used;
    }

    RadioChannel at(int index) {
        return channels[index];
    }

    /** The channel whose calls a level stream times, if any. */
    @Nullable
    RadioChannel ofLevels(int levelChannel) {
        return byLevelChannel.get(levelChannel);
    }

    /** The channel of a bearing, whose frequency may be {@link Reports#ABSENT}. One that has none is counted. */
    @Nullable
    RadioChannel tune(long frequencyHz, long nowUs) {
        if (!follows(frequencyHz)) {
            counters.increment(Counter.BEARINGS_UNUSED);
            return null;
        }
        boolean hasFrequency = frequencyHz != Reports.ABSENT;
        RadioChannel channel = named <= (hasFrequency ? 0 : 1) ? channels[0] : find(frequencyHz);
        channel = channel == null ? open(hasFrequency, nowUs) : channel;
        if (channel == null) {
            counters.increment(Counter.BEARINGS_DROPPED);
            reporter.notice(Notice.TOO_MANY_CALLS);
            return null;
        }
        if (hasFrequency && channel.frequencyHz == Reports.ABSENT) {
            channel.frequencyHz = frequencyHz;
            named++;
        }
        if (hasFrequency) {
            channel.named(nowUs);
        }
        channel.heardUs = nowUs;
        return channel;
    }

    private boolean follows(long frequencyHz) {
        for (long each : followed) {
            if (isSame(each, frequencyHz)) {
                return true;
            }
        }
        return followed.length == 0 || frequencyHz == Reports.ABSENT;
    }

    private @Nullable RadioChannel find(long frequencyHz) {
        for (int index = 0; index < used; index++) {
            if (isSame(channels[index].frequencyHz, frequencyHz)) {
                return channels[index];
            }
        }
        return null;
    }

    /** A channel with no frequency yet: an unused one, or else the one that has been idle longest. */
    private @Nullable RadioChannel open(boolean hasFrequency, long nowUs) {
        if (channels[0].frequencyHz != Reports.ABSENT && channels[0].dropAssumedLevels(nowUs)) {
            reporter.notice(Notice.CARRIER_OF_WHICH);
        }
        if (!hasFrequency || named < channels.length - 1) {
            return channels[used++];
        }
        RadioChannel oldest = null;
        for (int index = 0; index < used; index++) {
            RadioChannel channel = channels[index];
            if (channel.frequencyHz != Reports.ABSENT
                    && channel.isIdle()
                    && (oldest == null || channel.heardUs < oldest.heardUs)) {
                oldest = channel;
            }
        }
        if (oldest != null) {
            oldest.frequencyHz = Reports.ABSENT;
            oldest.check.forgetFinders();
            named--;
        }
        return oldest;
    }

    private static boolean isSame(long oneHz, long otherHz) {
        return oneHz == otherHz
                || (oneHz != Reports.ABSENT && otherHz != Reports.ABSENT && MarineChannels.same(oneHz, otherHz));
    }
}
