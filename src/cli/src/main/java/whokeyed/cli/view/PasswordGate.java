package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * HTTP Basic authentication, with guessing slowed. A browser that has had the password gets a device cookie. That opens
 * nothing, but parts it from a guesser at the same address, as behind a tunnel or a proxy.
 */
final class PasswordGate {
    /** Refusals beyond these are sent at once, so guessers hold a quarter of the connections at most. */
    private static final int MOST_HELD = 32;

    private final Password password;
    private final GuessLimiter limiter;
    private final String token = UUID.randomUUID().toString();
    private final Semaphore held = new Semaphore(MOST_HELD);

    PasswordGate(Password password, GuessLimiter limiter) {
        this.password = password;
        this.limiter = limiter;
    }

    /** Says whether the request may go on. If not, it has been answered. */
    boolean admits(HttpExchange exchange, Reply reply) throws IOException {
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        if (authorization == null) {
            challenge(reply);
            return false;
        }
        // A browser keeps one set of cookies for all of a host's ports.
        String cookie = "whokeyed-" + exchange.getLocalAddress().getPort() + "=" + token;
        boolean known = exchange.getRequestHeaders().getOrDefault("Cookie", List.of()).stream()
                .flatMap(header -> Stream.of(header.split(";", -1)))
                .anyMatch(sent -> MessageDigest.isEqual(
                        cookie.getBytes(UTF_8), sent.strip().getBytes(UTF_8)));
        GuessLimiter.Attempt attempt = limiter.attempt(
                exchange.getRemoteAddress().getAddress().getHostAddress(), known, () -> password.isIn(authorization));
        switch (attempt.verdict()) {
            case RIGHT -> reply.header("Set-Cookie", cookie + "; Path=/; HttpOnly; SameSite=Strict");
            case WRONG -> {
                hold(attempt.waitNs());
                challenge(reply);
            }
            case NOT_TRIED ->
                reply.header("Retry-After", "1")
                        .refuse(429, "Too many wrong passwords have come from this address; try again in a moment.");
        }
        return attempt.verdict() == GuessLimiter.Verdict.RIGHT;
    }

    /** A guesser that waits for its answers then never fills the bucket that it may share with the watch. */
    private void hold(long waitNs) throws InterruptedIOException {
        if (!held.tryAcquire()) {
            return;
        }
        try {
            TimeUnit.NANOSECONDS.sleep(waitNs);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            held.release();
        }
    }

    private static void challenge(Reply reply) throws IOException {
        reply.header("WWW-Authenticate", "Basic realm=\"whokeyed\", charset=\"UTF-8\"")
                .refuse(401, "This page needs its password, with any user name.");
    }
}
