package whokeyed.reference.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import whokeyed.reference.association.ReferenceDiscriminant;

/** The calls on every frequency. They share the finders' models and the tracks. */
final class ReferenceSwitchboard {
    private static final double SAME_WITHIN_HZ = 3000;

    private final Supplier<ReferenceDiscriminant> discriminants;
    private final ReferenceTrackTable tracks;
    private final List<ReferenceCalls> channels = new ArrayList<>();
    private final List<Call> finished = new ArrayList<>();

    ReferenceSwitchboard(Supplier<ReferenceDiscriminant> discriminants, ReferenceTrackTable tracks) {
        this.discriminants = discriminants;
        this.tracks = tracks;
        open();
    }

    /** The channel that the carrier times. It takes the first frequency that is named. */
    ReferenceCalls first() {
        return channels.get(0);
    }

    /** The channel of a frequency. Bearings that name none have their own, once two frequencies have been named. */
    ReferenceCalls tune(double frequencyHz) {
        if (Double.isNaN(first().frequencyHz)) {
            first().frequencyHz = frequencyHz;
        }
        if (channels.size() == 1 && Double.isNaN(frequencyHz)) {
            return first();
        }
        for (ReferenceCalls channel : channels) {
            if (Double.isNaN(frequencyHz)
                    ? Double.isNaN(channel.frequencyHz)
                    : Math.abs(channel.frequencyHz - frequencyHz) <= SAME_WITHIN_HZ) {
                return channel;
            }
        }
        first().dropCarrier();
        ReferenceCalls channel = open();
        channel.frequencyHz = frequencyHz;
        return channel;
    }

    /** Ends the calls whose bearings have ceased, in the order in which they did. */
    void expire(double time) {
        channels.stream()
                .sorted(Comparator.comparingDouble(ReferenceCalls::end))
                .forEach(channel -> channel.expire(time));
    }

    /** When the oldest open call began, or infinity. */
    double openSince() {
        return channels.stream().mapToDouble(ReferenceCalls::openSince).min().orElseThrow();
    }

    List<Call> finished() {
        return List.copyOf(finished);
    }

    private ReferenceCalls open() {
        var channel = new ReferenceCalls(discriminants.get(), tracks, finished::add);
        channels.add(channel);
        return channel;
    }
}
