package whokeyed.hil.endtoend;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Makes a test that computes at full speed give way to those that run in real time beside it.
 *
 * <p>On Linux niceness belongs to a thread, and passes to the threads and processes that it starts. Only root can take it
 * back, so the test gets a thread of its own.
 */
final class LowPriority implements InvocationInterceptor {
    /** A tenth of a contested core, so that the test's own time-outs still hold. */
    private static final String NICENESS = "10";

    @Override
    public void interceptTestMethod(
            Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        runNicely(test);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        runNicely(test);
    }

    static void runNicely(Invocation<Void> test) throws Throwable {
        CompletableFuture<Void> outcome = new CompletableFuture<>();
        Runnable work = () -> {
            try {
                reniceThisThread();
                outcome.complete(test.proceed());
            } catch (Throwable failure) {
                outcome.completeExceptionally(failure);
            }
        };
        new Thread(work, "low priority").start();
        try {
            outcome.get();
        } catch (ExecutionException e) {
            throw e.getCause();
        }
    }

    private static void reniceThisThread() throws IOException, InterruptedException {
        String thread = Files.readSymbolicLink(Path.of("/proc/thread-self"))
                .getFileName()
                .toString();
        // It is refused only if the thread is nicer already.
        new ProcessBuilder("renice", NICENESS, "-p", thread).start().waitFor();
    }
}
