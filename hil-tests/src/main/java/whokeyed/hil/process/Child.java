package whokeyed.hil.process;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** A process that does not outlive the harness, however that ends. */
final class Child implements AutoCloseable {
    private static final long EXIT_MS = 1000;

    /** No hook runs on SIGKILL, but the pipe to this script's standard input closes. */
    private static final String WATCHDOG = "read -r line; kill -KILL \"$0\"";

    private final Process process;
    private final Thread killAtExit = new Thread(this::kill);

    @SuppressWarnings("FutureReturnValueIgnored") // Killing the watchdog cannot fail.
    Child(ProcessBuilder command) throws IOException {
        process = command.start();
        Runtime.getRuntime().addShutdownHook(killAtExit);
        try {
            Process watchdog = new ProcessBuilder("/bin/sh", "-c", WATCHDOG, Long.toString(process.pid())).start();
            // The process id may be given to another once it is free.
            process.onExit().thenRun(watchdog::destroyForcibly);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    Process process() {
        return process;
    }

    private void kill() {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            // Process.destroyForcibly would also close its input, and so wait for a blocked writer.
            process.toHandle().destroyForcibly();
        }
    }

    @Override
    public void close() {
        kill();
        try {
            process.waitFor(EXIT_MS, TimeUnit.MILLISECONDS);
            Runtime.getRuntime().removeShutdownHook(killAtExit);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IllegalStateException expected) {
            // The JVM is exiting already.
        }
    }
}
