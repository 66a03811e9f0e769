package whokeyed.runtime.live;

import whokeyed.runtime.loop.OutputQueue;
import whokeyed.runtime.output.Sink;

/** A queue for messages from any thread but the step's, which must never wait for a lock. */
record SharedSink(OutputQueue queue) implements Sink {
    @Override
    public synchronized void write(byte[] bytes, int length) {
        queue.write(bytes, length);
        queue.flush();
    }
}
