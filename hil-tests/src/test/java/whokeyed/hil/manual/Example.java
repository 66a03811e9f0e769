package whokeyed.hil.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command line that the manual shows. In a block that starts with a prompt, the lines under each command are an
 * excerpt of what it prints, in which … stands for anything.
 */
record Example(String place, String command, String shown) {
    private static final String PROMPT = "$ ";
    private static final Pattern WORD = Pattern.compile("#.*|&&|[|;]|\\d?>&\\d|(?:'[^']*'|\"[^\"]*\"|[^\\s|;])+");

    static List<Example> on(Page page) {
        return page.blocks().stream()
                .filter(block -> block.language().equals(Page.SHELL))
                .flatMap(block -> in(block).stream())
                .toList();
    }

    private static List<Example> in(Page.Block block) {
        boolean prompted = block.text().startsWith(PROMPT);
        List<String> lines = block.text().lines().toList();
        List<Example> examples = new ArrayList<>();
        int at = 0;
        while (at < lines.size()) {
            String place = block.page() + ":" + (block.line() + at);
            String command = lines.get(at++).substring(prompted ? PROMPT.length() : 0);
            while (command.endsWith("\\") || command.endsWith("|")) {
                command = command.replaceFirst("\\\\$", "") + lines.get(at++);
            }
            int output = at;
            while (prompted && at < lines.size() && !lines.get(at).startsWith(PROMPT)) {
                at++;
            }
            String typed = String.join(" ", words(command));
            if (!typed.isEmpty()) {
                String shown = String.join("\n", lines.subList(output, at));
                examples.add(new Example(place, typed, shown.stripTrailing()));
            }
        }
        return examples;
    }

    /** Each program of a pipe or list, by its file name, and its arguments without quotes or redirections. */
    List<List<String>> stages() {
        List<List<String>> stages = new ArrayList<>();
        List<String> stage = new ArrayList<>();
        boolean redirected = false;
        for (String word : words(command + ";")) {
            if (word.matches("&&|[|;]")) {
                stages.add(List.copyOf(stage));
                stage.clear();
                redirected = false;
            } else if (redirected || word.matches("\\d?[<>].*")) {
                redirected = true;
            } else if (!stage.isEmpty()) {
                stage.add(word.replaceAll("['\"]", ""));
            } else if (!word.matches("[A-Z_]+=.*")) {
                stage.add(word.substring(word.lastIndexOf('/') + 1));
            }
        }
        return stages.stream().filter(words -> !words.isEmpty()).toList();
    }

    boolean has(String regex) {
        return Pattern.compile(regex).matcher(command).find();
    }

    boolean isBorneOutBy(String printed) {
        String excerpt =
                Stream.of(shown.split("…", -1)).map(Pattern::quote).collect(Collectors.joining("(?s:.*?)", "^", "$"));
        return shown.isEmpty()
                || Pattern.compile(excerpt, Pattern.MULTILINE).matcher(printed).find();
    }

    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .filter(word -> !word.startsWith("#"))
                .toList();
    }

    @Override
    public String toString() {
        return place + ": " + command;
    }
}
