package whokeyed.runtime.output;

/** The vessels behind the slots of a verdict. */
public interface Identities {
    Identity inSlot(int slot);
}
