package whokeyed.cli.view;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.BadInputException;

/**
 * Answers browsers, each request on a thread of its own so that a stalled one holds up no other.
 *
 * <pre>
 * GET  /, /NAME.js, /NAME.css, /NAME.svg   the page
 * GET  /state[/RUN/VERSION]                the present state, or what is new since that version
 * GET  /calls/ID                           the scene of a recent call
 * GET  /log.html                           the page that searches the calls
 * GET  /log.json?QUERY, /log.csv?QUERY     the newest calls that match, or all of them
 * GET  /fix                                where the latest caller that matched nothing is
 * GET  /fixes                              the same for each frequency
 * POST /new-search[/HERTZ]                 forgets them, or the one on a frequency; 0 is none
 * POST /acknowledge/RUN/ID                 the watch has seen a distress alert
 * </pre>
 */
final class Server implements AutoCloseable {
    private static final Pattern FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final Pattern STATE = Pattern.compile("/state/(\\d{1,18})/(\\d{1,18})");
    private static final Pattern CALL = Pattern.compile("/calls/(\\d{1,18})");
    private static final Pattern NEW_SEARCH = Pattern.compile("/new-search(?:/(\\d{1,18}))?");
    private static final Pattern ACKNOWLEDGE = Pattern.compile("/acknowledge/(\\d{1,18})/(\\d{1,18})");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** With trusted types required and none allowed, the browser refuses to make markup of any text. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    /** The JDK's server takes its limits only as properties. The times are seconds. */
    private static final Map<String, String> LIMITS = Map.of(
            "jdk.httpserver.maxConnections", "128",
            "sun.net.httpserver.maxReqTime", "10",
            "sun.net.httpserver.maxRspTime", "1800",
            "sun.net.httpserver.maxReqHeaderSize", "32768",
            "sun.net.httpserver.nodelay", "true");

    /** For an answer that makes no progress. The JDK's limit is on the whole of one, which a download may pass. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Address address;
    private final Watch watch;
    private final LogSearch logSearch;
    private final @Nullable PasswordGate gate;
    private final HttpServer http;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
    private final Set<Reply> replies = ConcurrentHashMap.newKeySet();

    @SuppressWarnings("FutureReturnValueIgnored") // The watchdog runs until this is closed.
    Server(Address address, Watch watch, @Nullable Path log, @Nullable PasswordGate gate) {
        this.address = address;
        this.watch = watch;
        this.gate = gate;
        logSearch = new LogSearch(log, watch);
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        try {
            http = HttpServer.create(address.socket(), 0);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + address.host() + ":"
                            + address.socket().getPort() + ": " + e.getMessage()
                            + "; choose another with --listen, where port 0 picks a free one",
                    e);
        }
        http.setExecutor(threads);
        http.createContext("/", this::answer);
        http.start();
        watchdog.scheduleWithFixedDelay(() -> abortStalled(PATIENCE), 1, 1, TimeUnit.SECONDS);
    }

    int port() {
        return http.getAddress().getPort();
    }

    void abortStalled(Duration patience) {
        replies.forEach(reply -> reply.abortIfStalled(patience.toNanos()));
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
        watchdog.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        Reply reply = new Reply(exchange)
                .header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        replies.add(reply);
        try {
            if (!address.admits(exchange.getRequestHeaders().getFirst("Host"))) {
                reply.refuse(403, "This page is served only as localhost; see --listen in 'whokeyed view --help'.");
            } else if (gate == null || gate.admits(exchange, reply)) {
                route(exchange, reply);
            }
        } finally {
            reply.finish();
            replies.remove(reply);
        }
    }

    private void route(HttpExchange exchange, Reply reply) throws IOException {
        String method = exchange.getRequestMethod();
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
        Optional<Runnable> action = method.equals("POST") ? action(path) : Optional.empty();
        if (action.isPresent()) {
            act(exchange, reply, action.get());
        } else if (!method.equals("GET") && !method.equals("HEAD")) {
            reply.header("Allow", "GET, HEAD").refuse(405, "This can only be read.");
        } else if (path.equals("/log.json") || path.equals("/log.csv")) {
            logSearch.answer(exchange.getRequestURI().getRawQuery(), path.endsWith(".csv"), reply);
        } else {
            get(reply, path.equals("/") ? "/index.html" : path);
        }
    }

    private Optional<Runnable> action(String path) {
        Matcher search = NEW_SEARCH.matcher(path);
        if (search.matches()) {
            String hertz = search.group(1);
            return Optional.of(
                    () -> watch.newSearch(hertz == null ? any -> true : Strangers.on(Long.parseLong(hertz))));
        }
        Matcher alert = ACKNOWLEDGE.matcher(path);
        return alert.matches()
                ? Optional.of(() -> watch.acknowledge(Long.parseLong(alert.group(1)), Long.parseLong(alert.group(2))))
                : Optional.empty();
    }

    /** A browser lets no other site's page add a header to a request without this server's leave. */
    private void act(HttpExchange exchange, Reply reply, Runnable action) throws IOException {
        if (exchange.getRequestHeaders().containsKey("X-Whokeyed")) {
            action.run();
            reply.send(new Body());
        } else {
            reply.refuse(403, "Only the page itself can start a new search or acknowledge an alert.");
        }
    }

    private void get(Reply reply, String path) throws IOException {
        Matcher file = FILE.matcher(path);
        try (InputStream in = file.matches() ? Server.class.getResourceAsStream(file.group(1)) : null) {
            if (in != null) {
                reply.send(200, Objects.requireNonNull(TYPES.get(file.group(2))), in.readAllBytes());
                return;
            }
        }
        Optional<Body> body = data(path);
        if (body.isPresent()) {
            reply.send(body.get());
        } else {
            reply.refuse(404, "There is no such page.");
        }
    }

    private Optional<Body> data(String path) {
        if (path.equals("/state")) {
            return Optional.of(watch.state(0, 0));
        }
        if (path.equals("/fix")) {
            List<Fix> fixes = watch.fixes();
            return Optional.of(new Body()
                    .with(
                            "fix",
                            fixes.isEmpty() ? null : fixes.get(fixes.size() - 1).json()));
        }
        if (path.equals("/fixes")) {
            return Optional.of(new Body()
                    .withArray("fixes", watch.fixes().stream().map(Fix::json).toList()));
        }
        Matcher state = STATE.matcher(path);
        if (state.matches()) {
            return Optional.of(watch.state(Long.parseLong(state.group(1)), Long.parseLong(state.group(2))));
        }
        Matcher call = CALL.matcher(path);
        return call.matches()
                ? watch.scene(Long.parseLong(call.group(1))).map(CallHistory.Scene::body)
                : Optional.empty();
    }
}
