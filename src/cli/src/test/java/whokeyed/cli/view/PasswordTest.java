package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.cli.Invocation;
import whokeyed.cli.Terminal;
import whokeyed.cli.view.GuessLimiter.Verdict;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PasswordTest {
    private static final String SECRET = "sjø: é⚓";

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Terminal terminal = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);
    private volatile long nowNs;
    private final GuessLimiter limiter = new GuessLimiter(() -> nowNs);

    @TempDir
    Path folder;

    @Test
    void everyRouteNeedsIt() throws Exception {
        try (Server server = server()) {
            for (String request : List.of(
                    "GET /",
                    "GET /main.js",
                    "HEAD /state",
                    "GET /fixes",
                    "GET /log.html",
                    "GET /log.json",
                    "GET /log.csv",
                    "POST /new-search",
                    "POST /acknowledge/1/1")) {
                Answer refused = Answer.to(server, request, "X-Whokeyed", "1");
                assertThat(refused.statusCode()).as(request).isEqualTo(401);
                assertThat(refused.header("WWW-Authenticate")).contains("Basic", "UTF-8");
                assertThat(Answer.to(server, request, "X-Whokeyed", "1", "Authorization", basic(":" + SECRET))
                                .statusCode())
                        .as(request)
                        .isEqualTo(200);
            }
            assertThat(Answer.to(server, "GET /", "Authorization", basic("watch:wrong"))
                            .statusCode())
                    .isEqualTo(401);
        }
    }

    @Test
    void onlyTheWholePasswordIsRightHoweverItsAccentsAreTyped() {
        Password password = new Password(SECRET, "test");
        assertThat(List.of(basic("anyone:" + SECRET), basic(":sjø: e\u0301⚓").replace("Basic", "basic")))
                .allMatch(password::isIn);
        assertThat(List.of("", "Basic", "Basic !", basic(":"), basic(SECRET), basic(":sjø"), basic(":" + SECRET + " ")))
                .noneMatch(password::isIn);
    }

    @Test
    void aGuesserGetsTwoTriesASecondAndHoldsUpNoOtherAddress() {
        int tried = 0;
        for (nowNs = 0; nowNs <= 100_000_000_000L; nowNs = tick()) {
            tried += limiter.attempt("guesser", false, () -> false).verdict() == Verdict.WRONG ? 1 : 0;
            assertThat(limiter.attempt("watch", false, () -> true).verdict()).isEqualTo(Verdict.RIGHT);
        }
        assertThat(tried).isEqualTo(GuessLimiter.BURST + 200);
    }

    @Test
    void aGuesserThatWaitsForItsAnswersLeavesRoomAtItsOwnAddress() {
        for (int i = 0; i < 100; i++) {
            long waitNs = limiter.attempt("shared", false, () -> false).waitNs();
            assertThat(waitNs).isEqualTo(GuessLimiter.GUESS_NS);
            assertThat(limiter.attempt("shared", false, () -> true).verdict()).isEqualTo(Verdict.RIGHT);
            nowNs = (i + 1) * waitNs;
        }
    }

    @Test
    void moreAddressesBuyNoMoreGuessesAndDoNotShutOutAKnownBrowser() {
        int tried = 0;
        for (int i = 0; i < 1000; i++) {
            tried += limiter.attempt("guesser " + i, false, () -> false).verdict() == Verdict.WRONG ? 1 : 0;
        }
        assertThat(tried).isEqualTo(GuessLimiter.MOST_CLIENTS + GuessLimiter.BURST);
        assertThat(limiter.attempt("watch", true, () -> true).verdict()).isEqualTo(Verdict.RIGHT);
    }

    @Test
    void aBrowserThatHasHadThePasswordGetsPastAGuesserAtItsAddressButNotWithoutIt() throws Exception {
        try (Server server = server()) {
            String right = basic(":" + SECRET);
            String cookie = Answer.to(server, "GET /", "Authorization", right)
                    .header("Set-Cookie")
                    .replaceFirst(";.*", "");
            for (int i = 0; i < GuessLimiter.BURST; i++) {
                limiter.attempt("127.0.0.1", false, () -> false);
            }
            assertThat(Answer.to(server, "GET /", "Authorization", right, "Cookie", cookie + "0")
                            .statusCode())
                    .isEqualTo(429);
            assertThat(Answer.to(server, "GET /", "Authorization", right, "Cookie", "a=b; " + cookie)
                            .statusCode())
                    .isEqualTo(200);
            assertThat(Answer.to(server, "GET /", "Cookie", cookie).statusCode())
                    .isEqualTo(401);
            nowNs = GuessLimiter.GUESS_NS;
            assertThat(Answer.to(server, "GET /", "Authorization", right).statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void aFileMayComeFromWindowsAndIsWarnedOfWhenAllCanReadIt() throws IOException {
        Path file = Files.writeString(folder.resolve("password"), "\uFEFF" + SECRET + "\r\n");
        assertThat(Password.read(file.toString(), terminal).isIn(basic(":" + SECRET)))
                .isTrue();
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Password.warnIfExposed(file.toString(), terminal);
        assertThat(err.size()).isZero();
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        Password.warnIfExposed(file.toString(), terminal);
        assertThat(err.toString(UTF_8)).contains("chmod", file.toString()).doesNotContain(SECRET);
    }

    @Test
    void oneThatCannotBeUsedIsRefusedAndNotRepeated() throws IOException {
        Path file = folder.resolve("file");
        refused("no such file", "--password-file", file);
        refused("a folder", "--password-file", folder);
        refused("must name a file", "--password-file", "");
        refused("empty", "--password-file", Files.writeString(file, " \n"));
        refused("one line", "--password-file", Files.writeString(file, "hunter2\nmore\n"));
        refused("longer", "--password-file", Files.writeString(file, "hunter2".repeat(1000)));
        refused("empty", "--config", Files.writeString(file, "password = ''"));
        refused("must name a file", "--config", Files.writeString(file, "password_file = ''"));
        refused("both", "--config", Files.writeString(file, "password = 'hunter2'\npassword_file = 'a'"));
        refused("file:1", "--config", Files.writeString(file, "password = hunter2"));
        refused("file:1", "--config", Files.writeString(file, "password = 'a' hunter2"));
        refused("--password-file", "--password", "hunter2");
    }

    private static void refused(String words, String flag, Object value) {
        Invocation view = Invocation.of("view", "--listen", 0, flag, value);
        view.assertRefused(words);
        assertThat(view.err()).doesNotContain("hunter2");
    }

    private long tick() {
        return nowNs + 10_000_000;
    }

    private Server server() {
        PasswordGate gate = new PasswordGate(new Password(SECRET, "test"), limiter);
        return new Server(Address.parse("0"), new Watch(false, () -> 0), null, gate);
    }

    private static String basic(String pair) {
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }
}
