package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.sim.wire.NmeaFraming;

/** The Signal K project's own server, fetched from npm, shows what {@code run} sends it. */
@Tag("slow")
class SignalKIT {
    /** The last that runs on Node.js 20. */
    private static final String VERSION = "2.23.0";

    private static final Path INSTALLED = Commands.ROOT.resolve("hil-tests/target/signalk-" + VERSION);
    private static final Path SERVER = INSTALLED.resolve("node_modules/signalk-server/bin/signalk-server");

    @TempDir
    private Path folder;

    @BeforeAll
    static void install() throws IOException, InterruptedException {
        Files.createDirectories(INSTALLED);
        String usable = "command -v npm && node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)'";
        assumeTrue(Commands.run(INSTALLED, "sh", "-c", usable).exit() == 0, "it needs npm, and Node.js 20 or later");
        if (!Files.exists(SERVER)) {
            String install =
                    "npm install --prefix . --no-audit --no-fund --omit=optional --ignore-scripts signalk-server@";
            Commands.Result npm = Commands.run(400, INSTALLED, "sh", "-c", install + VERSION);
            assertThat(npm.exit()).as(npm.err()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp"})
    @Timeout(120)
    void itShowsTheCallerAndThenForgetsIt(String transport) throws Exception {
        int[] ports = Commands.twoFreePorts();
        Files.writeString(
                folder.resolve("settings.json"),
                resource("settings.json")
                        .replace("HTTP_PORT", "" + ports[0])
                        .replace("DELTA_PORT", "" + ports[1])
                        .replace("TRANSPORT", transport));
        Path preload = Files.writeString(folder.resolve("preload.js"), resource("loopback-only.js"));
        URI caller = URI.create("http://127.0.0.1:" + ports[0] + "/signalk/v1/api/vessels/self/communication/caller");

        Process processor = start(
                "run.log",
                Commands.WHOKEYED,
                "run",
                "--port=-",
                "--lat=52",
                "--lon=5",
                "--signalk-out=" + transport + "://:" + ports[1]);
        Process server = start("server.log", "node", "-r", preload, SERVER, "-c", folder);
        try {
            JsonNode shown = get(caller);
            for (; !shown.at("/name/value").isTextual(); shown = get(caller)) {
                assertThat(server.isAlive())
                        .as(Files.readString(folder.resolve("server.log")))
                        .isTrue();
                processor.getOutputStream().write(NmeaFraming.sentence("RATTM,7,1,90,T,0,0,T,,,N,ANNA,T"));
                processor.getOutputStream().write(NmeaFraming.sentence("PWKYB,90,T,,156800000"));
                processor.getOutputStream().flush();
                Thread.sleep(200);
            }
            assertThat(shown.at("/name/value").asText()).isEqualTo("ANNA");
            assertThat(shown.at("/target/value").asText()).isEqualTo("radar:7");
            assertThat(shown.at("/position/value/longitude").asDouble()).isCloseTo(5.027, within(1e-3));
            assertThat(shown.at("/bearingTrue/value").asDouble()).isCloseTo(Math.PI / 2, within(1e-3));

            processor.destroy();
            assertThat(processor.waitFor()).isZero();
            for (; shown.at("/name/value").isTextual(); shown = get(caller)) {
                Thread.sleep(100);
            }
            assertThat(shown.at("/position/value").isNull()).as("%s", shown).isTrue();
        } finally {
            processor.destroyForcibly().waitFor();
            server.destroyForcibly().waitFor();
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = SignalKIT.class.getResourceAsStream("/signalk/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private Process start(String log, Object... command) throws IOException {
        return new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
    }

    /** Nothing, while the server is starting or has no such path. */
    private static JsonNode get(URI address) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        try {
            HttpResponse<String> reply = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(address)
                                    .version(HttpClient.Version.HTTP_1_1)
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            return reply.statusCode() == 200 ? json.readTree(reply.body()) : json.missingNode();
        } catch (ConnectException notYet) {
            return json.missingNode();
        }
    }
}
