package whokeyed.runtime.loop;

/** Time as the loop sees it. */
public interface Clock {
    /** Monotonic time from any origin. Only differences mean anything, so it may wrap. */
    long nowNs();

    /** Unix time, which may jump. */
    long wallUs();

    /** Returns at the deadline or soon after. */
    void waitUntil(long deadlineNs);
}
