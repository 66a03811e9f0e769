package whokeyed.cli.view;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Asks a test's server for a route. */
final class Http {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Http() {}

    /** A request is a method and a route, and the headers are names and values in turn. */
    static HttpResponse<String> ask(Server server, String request, String... headers)
            throws IOException, InterruptedException {
        String[] words = request.split(" ", 2);
        HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + words[1]))
                .method(words[0], HttpRequest.BodyPublishers.noBody());
        return CLIENT.send(
                (headers.length == 0 ? builder : builder.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
