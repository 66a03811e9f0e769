package whokeyed.runtime.port;

/** How well a port is being understood: totals that the step writes and the supervisor reads. */
final class Reception {
    volatile long bytes;

    /** Of those, the ones that readable text is made of. */
    volatile long text;

    volatile long good;
    volatile long bad;

    /** Counts printable ASCII, white space, a terminal's escape, and the two-byte letters of UTF-8. */
    static int textIn(byte[] bytes, int length) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            int b = bytes[i] & 0xFF;
            if ((b >= ' ' && b <= '~') || b == '\n' || b == '\r' || b == '\t' || b == 0x1B) {
                count++;
            } else if (i > 0 && (b & 0xC0) == 0x80 && (bytes[i - 1] & 0xE0) == 0xC0) {
                count += 2;
            }
        }
        return count;
    }
}
