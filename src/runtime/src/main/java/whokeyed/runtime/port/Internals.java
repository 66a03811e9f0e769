package whokeyed.runtime.port;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/** The way to those private methods of the JDK's sockets that do not allocate. Each user has a public way as well. */
final class Internals {
    /** On Windows a socket is no file. */
    static final boolean USABLE = !System.getProperty("os.name", "").startsWith("Windows");

    /** The JVM makes a class for a method handle at its 128th call. */
    static final int WARM_UP_CALLS = 140;

    private Internals() {}

    static MethodHandle find(Class<?> owner, String name, Class<?>... parameters) throws ReflectiveOperationException {
        Method method = owner.getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return MethodHandles.lookup().unreflect(method);
    }

    /** What a method handle has thrown. */
    static IOException asIo(Throwable e) {
        return e instanceof IOException io ? io : new IOException(e);
    }
}
