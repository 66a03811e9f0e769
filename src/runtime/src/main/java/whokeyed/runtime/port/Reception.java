package whokeyed.runtime.port;

/** How well a port is being understood: totals that the step writes and the supervisor reads. */
final class Reception {
    volatile long bytes;
    volatile long good;
    volatile long bad;
}
