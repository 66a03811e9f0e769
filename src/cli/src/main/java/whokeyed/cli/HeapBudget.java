package whokeyed.cli;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Makes room for fewer calls in a small heap, and refuses settings whose pipeline would not fit in the heap. It reckons and does not try, because a JVM may be told to
 * exit at its first OutOfMemoryError, as the service's is. HeapBudgetTest holds the figures to what is allocated.
 *
 * @param heapBytes the most that the JVM will give
 * @param collects whether the garbage of starting up is ever freed
 */
record HeapBudget(long heapBytes, boolean collects) {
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

    /** With that garbage, and the queues. */
    private static final long UNCOLLECTED_PROGRAM_BYTES = 12 << 20;

    /** Large arrays cannot fill the collector's generations to the brim. */
    private static final long USABLE_PERCENT = 85;

    static HeapBudget ofThisJvm() {
        boolean epsilon =
                ManagementFactory.getRuntimeMXBean().getInputArguments().contains("-XX:+UseEpsilonGC");
        return new HeapBudget(Runtime.getRuntime().maxMemory(), !epsilon);
    }

    /** Returns settings that fit. Unless the number of calls is given, that gives way first, and the user is told. */
    Settings fit(Settings settings, int ports, Consumer<String> tell) {
        long spare = heapBytes / 100 * USABLE_PERCENT - (collects ? PROGRAM_BYTES : UNCOLLECTED_PROGRAM_BYTES);
        Settings fitted = settings;
        while (!settings.has(Setting.MAX_CALLS) && fitted.radioChannels() > 2 && pipelineBytes(fitted, ports) > spare) {
            fitted = settings.with(Setting.MAX_CALLS, fitted.radioChannels() - 2);
        }
        check(fitted, ports);
        if (fitted.radioChannels() < settings.radioChannels()) {
            tell.accept("Java's heap of " + (heapBytes >> 20) + " MB leaves room for --max-calls "
                    + fitted.get(Setting.MAX_CALLS) + "; for more, raise -Xmx in JAVA_OPTS");
        }
        return fitted;
    }

    /** No less than a pipeline with these settings allocates. */
    static long pipelineBytes(Settings settings, int ports) {
        return PIPELINE_BASE_BYTES
                + ports * BYTES_PER_PORT
                + settings.channels() * channelBytes(settings)
                + settings.radioChannels() * BYTES_PER_CALL
                + settings.get(Setting.MAX_TARGETS) * targetBytes(settings);
    }

    /** Refuses settings that do not fit, with each single change that would make them fit. */
    private void check(Settings settings, int ports) {
        long needed = PROGRAM_BYTES + pipelineBytes(settings, ports);
        long excess = needed - heapBytes / 100 * USABLE_PERCENT;
        if (excess <= 0) {
            return;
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
