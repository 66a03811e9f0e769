package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/** What a test's server said. It is asked in HTTP/1.0, which has no chunks. */
record Answer(int statusCode, String head, String body) {
    /** A request is a method and a route, and the headers are names and values in turn. */
    static Answer to(Server server, String request, String... headers) throws IOException {
        StringBuilder text = new StringBuilder(request + " HTTP/1.0\r\nHost: localhost\r\n");
        for (int i = 0; i < headers.length; i += 2) {
            text.append(headers[i]).append(": ").append(headers[i + 1]).append("\r\n");
        }
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write((text + "\r\n").getBytes(UTF_8));
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].split(" ", 3)[1]), parts[0], parts[1]);
        }
    }

    String header(String name) {
        return head.lines()
                .map(line -> line.split(": ", 2))
                .filter(parts -> parts[0].equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow()[1];
    }
}
