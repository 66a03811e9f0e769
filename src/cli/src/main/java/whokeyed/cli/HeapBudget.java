package whokeyed.cli;

import java.util.ArrayList;
import java.util.List;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Refuses settings whose pipeline would not fit in the heap. It reckons and does not try, because a JVM may be told to
 * exit at its first OutOfMemoryError, as the service's is. HeapBudgetTest holds the figures to what is allocated.
 *
 * @param heapBytes the most that the JVM will give
 */
record HeapBudget(long heapBytes) {
    private static final long BYTES_PER_HELD_SAMPLE = 92;
    private static final long BYTES_PER_CHANNEL = 8 << 10;
    private static final long BYTES_PER_TARGET = 2560;

    /** A radio channel's call, with a gate of up to 64 targets, and what it keeps of every target. */
    private static final long BYTES_PER_CALL = 112 << 10;

    private static final long BYTES_PER_CALL_AND_TARGET = 80;
    private static final long BYTES_PER_PORT = 48 << 10;
    private static final long PIPELINE_BASE_BYTES = 1280 << 10;

    /** The JVM's own objects, the command line, the rehearsal and the recorder. */
    private static final long PROGRAM_BYTES = 4 << 20;

    /** Large arrays cannot fill the collector's generations to the brim. */
    private static final long USABLE_PERCENT = 85;

    static HeapBudget ofThisJvm() {
        return new HeapBudget(Runtime.getRuntime().maxMemory());
    }

    /** No less than a pipeline with these settings allocates. */
    static long pipelineBytes(Settings settings, int ports) {
        return PIPELINE_BASE_BYTES
                + ports * BYTES_PER_PORT
                + settings.channels() * channelBytes(settings)
                + settings.radioChannels() * BYTES_PER_CALL
                + settings.get(Setting.MAX_TARGETS) * targetBytes(settings);
    }

    /** Returns settings that fit, and refuses any others with each single change that would make them fit. */
    Settings check(Settings settings, int ports) {
        long needed = PROGRAM_BYTES + pipelineBytes(settings, ports);
        long excess = needed - heapBytes / 100 * USABLE_PERCENT;
        if (excess <= 0) {
            return settings;
        }
        int channels = settings.channels();
        List<String> changes = new ArrayList<>();
        long fewerChannels = lowered(channels, channelBytes(settings), excess);
        if (fewerChannels > settings.get(Setting.CARRIER_CHANNEL)) {
            changes.add("--channels " + fewerChannels + " or fewer");
        }
        long shorterLag = lowered(settings.get(Setting.LAG), channels * BYTES_PER_HELD_SAMPLE, excess);
        if (shorterLag >= 0) {
            // Unless it is given, the number of channels grows as the lag shrinks.
            changes.add("--lag " + shorterLag + " or less with --channels " + channels);
        }
        long fewerTargets = lowered(settings.get(Setting.MAX_TARGETS), targetBytes(settings), excess);
        if (fewerTargets > 0) {
            changes.add("--max-targets " + fewerTargets + " or fewer");
        }
        // A twentieth more, since a collector keeps back some of what -Xmx gives.
        long megabytes = ((needed * 105 / USABLE_PERCENT) >> 20) + 1;
        changes.add("a larger heap with JAVA_OPTS=-Xmx" + megabytes + "m");
        throw new BadInputException("--lag " + settings.get(Setting.LAG) + ", --channels " + channels
                + " and --max-targets " + settings.get(Setting.MAX_TARGETS) + " do not fit in Java's heap of "
                + (heapBytes >> 20) + " MB; give " + String.join(", or ", changes));
    }

    private static long channelBytes(Settings settings) {
        return BYTES_PER_CHANNEL + settings.get(Setting.LAG) * BYTES_PER_HELD_SAMPLE;
    }

    private static long targetBytes(Settings settings) {
        return BYTES_PER_TARGET + settings.radioChannels() * BYTES_PER_CALL_AND_TARGET;
    }

    private static long lowered(long count, long bytesEach, long excess) {
        return count + Math.floorDiv(-excess, bytesEach);
    }
}
