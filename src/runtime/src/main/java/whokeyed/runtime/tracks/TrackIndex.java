package whokeyed.runtime.tracks;

import org.jspecify.annotations.Nullable;

/** Finds a target by its sensor and number. The targets are the links of the hash chains, so nothing is allocated. */
final class TrackIndex {
    /** 2³² divided by the golden ratio, which spreads consecutive numbers most evenly. */
    private static final int SPREAD = 0x9E3779B9;

    private final @Nullable Target[] chains;
    private final int shift;

    TrackIndex(int capacity) {
        chains = new Target[2 * Integer.highestOneBit(capacity)];
        shift = Integer.numberOfLeadingZeros(chains.length - 1);
    }

    @Nullable
    Target find(int sensor, int number) {
        Target target = chains[chainOf(number)];
        while (target != null && (target.number != number || target.sensor != sensor)) {
            target = target.nextInIndex;
        }
        return target;
    }

    /** Gives a slot to another vessel. */
    void assign(Target target, int sensor, int number) {
        remove(target);
        target.assign(sensor, number);
        target.nextInIndex = chains[chainOf(number)];
        chains[chainOf(number)] = target;
    }

    /** Frees a target's number for another vessel. */
    void remove(Target target) {
        int chain = chainOf(target.number);
        if (chains[chain] == target) {
            chains[chain] = target.nextInIndex;
            return;
        }
        for (Target before = chains[chain]; before != null; before = before.nextInIndex) {
            if (before.nextInIndex == target) {
                before.nextInIndex = target.nextInIndex;
            }
        }
    }

    private int chainOf(int number) {
        return (number * SPREAD) >>> shift;
    }
}
