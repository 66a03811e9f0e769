package whokeyed.runtime.loop;

/** What the loop's thread does four times a second, between steps. It must neither block nor allocate. */
public interface Chores {
    /** Returns whether the loop is to go on. */
    boolean run(long step, long epochUs);
}
