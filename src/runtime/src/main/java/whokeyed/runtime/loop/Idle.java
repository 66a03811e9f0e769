package whokeyed.runtime.loop;

import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import whokeyed.runtime.settings.BadInputException;

/**
 * How the loop waits for its next step. It changes when a step starts and never what it does, so it is not a setting of
 * the pipeline. The writers park either way: each would need a core of its own to spin on.
 */
public enum Idle {
    /** Sleeps, and starts each step as late as the kernel wakes it. */
    PARK {
        @Override
        void pause(long leftNs) {
            LockSupport.parkNanos(leftNs);
        }
    },

    /** Keeps a core busy, and starts each step on time. */
    SPIN {
        @Override
        @SuppressWarnings("ThreadPriorityCheck") // Only timing depends on it.
        void pause(long leftNs) {
            // A bare spin would keep the kernel's tty worker, or a writer, waiting behind it for a whole time slice.
            Thread.yield();
        }
    };

    private final String word = name().toLowerCase(Locale.ROOT);

    /** The choice that a user's word stands for, in any letter case. */
    public static Idle named(String word) {
        for (Idle idle : values()) {
            if (idle.word.equalsIgnoreCase(word.strip())) {
                return idle;
            }
        }
        throw new BadInputException("--idle is " + word + ", but must be park or spin");
    }

    public String word() {
        return word;
    }

    /** Lets some or all of the time that is left go by. */
    abstract void pause(long leftNs);
}
