package whokeyed.hil.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.Scenarios;

/** The scenarios of a run of several, all read and checked before any is played. */
record Playlist(List<Item> items) {
    /** What starting the processor, stopping it and replaying its recording add to a scenario, on a PC. */
    private static final double OVERHEAD_S = 3;

    private static final int LONGEST_NAME = 60;

    /**
     * It holds the text and not the world, which is large, and not the file, which may change or be a pipe.
     *
     * @param argument as the user gave it
     * @param name that of its folder, which no other item has
     * @param skipped why the target cannot play it, or null if it can
     */
    record Item(
            String argument,
            String source,
            String name,
            double durationS,
            @Nullable String skipped) {}

    /**
     * @param all whether the built-in scenarios that were not named follow those that were
     * @param target throws for a scenario that it cannot play
     * @throws ScenarioException if a named scenario cannot be read or played, or if none at all can
     */
    static Playlist of(List<String> named, boolean all, Consumer<Scenario> target) {
        List<String> arguments = new ArrayList<>(named);
        Scenarios.BUILT_IN.stream().filter(name -> all && !named.contains(name)).forEach(arguments::add);
        List<Item> items = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (String argument : arguments) {
            String source = Scenarios.source(argument);
            Scenario scenario = Scenarios.parse(argument, source);
            String skipped = null;
            try {
                target.accept(scenario);
            } catch (ScenarioException e) {
                skipped = String.valueOf(e.getMessage()).replace(scenario.name() + ": ", "");
            }
            if (skipped != null && named.contains(argument)) {
                throw new ScenarioException(argument + ": " + skipped);
            }
            items.add(new Item(
                    argument,
                    source,
                    folderName(scenario.name(), taken),
                    scenario.world().durationS(),
                    skipped));
        }
        Playlist playlist = new Playlist(items);
        if (playlist.played().isEmpty()) {
            throw new ScenarioException("this target can play no built-in scenario; for "
                    + items.get(0).name() + ": " + items.get(0).skipped());
        }
        return playlist;
    }

    /** With no dot it is neither ".." nor a report's file, and it needs no escape in a link. Some disks ignore case. */
    private static String folderName(String scenario, Set<String> taken) {
        String stem = scenario.isEmpty() ? "scenario" : scenario.replaceAll("[^\\p{L}\\p{N}-]", "_");
        stem = stem.replaceFirst("^(.{" + LONGEST_NAME + "}).+", "$1");
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    List<Item> played() {
        return items.stream().filter(item -> item.skipped() == null).toList();
    }

    double estimateS() {
        return played().stream()
                .mapToDouble(item -> item.durationS() + OVERHEAD_S)
                .sum();
    }
}
