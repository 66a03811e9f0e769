package whokeyed.hil.vm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import whokeyed.hil.verdict.Check;

/** What the two units owe in every run: the page, the journal, the sandboxes and a clean stop. */
record ServiceChecks(Guest guest, double patienceS) {
    /** A check of something that is so or not. */
    static Check holds(String name, boolean isSo, String cause) {
        return Check.atLeast(name, isSo ? 1 : 0, 1, "", cause);
    }

    /** Whether the page comes to say that the processor is {@code connected}, or {@code away}. */
    boolean pageSays(String state) throws IOException, InterruptedException {
        return !Double.isNaN(guest.secondsUntil(patienceS, "page_says " + state));
    }

    Check page() throws IOException, InterruptedException {
        return holds("page_up", pageSays("connected"), "starting the service did not bring up a page that follows it");
    }

    Check sandboxes() throws IOException, InterruptedException {
        List<String> breaches = guest.run("breaches").lines().toList();
        return Check.atMost(
                "sandbox_breaches",
                breaches.size(),
                0,
                "",
                "a unit is not confined" + (breaches.isEmpty() ? "" : ": " + String.join(", ", breaches)));
    }

    /** The journal is for people: a dated line for each call, and no JSON. */
    Check journal(int calls) throws IOException, InterruptedException {
        List<String> lines = guest.run("journalctl --sync; journal").lines().toList();
        long told = lines.stream()
                .filter(line -> line.matches("\\d{4}-\\S+Z +call .*"))
                .count();
        long json = lines.stream().filter(line -> line.startsWith("{")).count();
        return Check.atMost(
                "journal_amiss",
                (double) (Math.abs(told - calls) + json),
                0,
                "",
                "the journal has JSON, or not one line for each call");
    }

    /** The page reads the log of calls from inside its sandbox. */
    Check log(String name, int calls) throws IOException, InterruptedException {
        Guest.Reply reply = guest.attempt("page log.json");
        double missing = Double.NaN;
        if (reply.exit() == 0) {
            JsonNode log = new ObjectMapper().readTree(reply.output());
            int shown = log.path("log").asBoolean() ? log.path("calls").size() : 0;
            missing = (log.path("more").asBoolean() ? 0 : Math.max(0, calls - shown))
                    + log.path("damaged").asInt();
        }
        return Check.atMost(
                name, missing, 0, "", "the log of calls, as the page reads it, lacks calls or has damaged rows");
    }

    Check stop() throws IOException, InterruptedException {
        String results = guest.run(
                "systemctl stop whokeyed whokeyed-view; systemctl show --value -p Result whokeyed whokeyed-view");
        long unclean = results.lines()
                .filter(line -> !line.isEmpty() && !line.equals("success"))
                .count();
        return Check.atMost("unclean_stops", (double) unclean, 0, "", "a unit failed when it was stopped");
    }
}
