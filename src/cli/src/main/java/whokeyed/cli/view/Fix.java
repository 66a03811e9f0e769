package whokeyed.cli.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.EventJson;

/** What a search had found at one time. It is worked out when a browser first asks, so the stream never waits for it. */
final class Fix {
    private final Supplier<ObjectNode> solver;
    private byte @Nullable [] json;

    Fix(Supplier<ObjectNode> solver) {
        this.solver = solver;
    }

    synchronized byte[] json() {
        if (json == null) {
            json = EventJson.write(solver.get());
        }
        return json;
    }
}
