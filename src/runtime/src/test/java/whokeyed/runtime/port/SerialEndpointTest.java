package whokeyed.runtime.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialEndpointTest {
    @Test
    void onceOpenedAnAdapterIsLookedForByItsStableName(@TempDir Path byId) throws IOException {
        // Each opening of the pty multiplexer gives a new terminal of its own.
        Path device = Path.of("/dev/ptmx").toRealPath();
        assumeTrue(Files.isWritable(device));
        Path stable = Files.createSymbolicLink(byId.resolve("usb-FTDI_A1"), device);
        SerialEndpoint endpoint = new SerialEndpoint(device.toString(), 4800, byId);
        endpoint.open().close();
        Files.delete(stable);
        assertThat(endpoint.worthTrying()).isFalse();
        Files.createSymbolicLink(stable, device);
        assertThat(endpoint.worthTrying()).isTrue();
        endpoint.open().close();
    }
}
