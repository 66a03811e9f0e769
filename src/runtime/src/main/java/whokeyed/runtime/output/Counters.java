package whokeyed.runtime.output;

/** The value of each {@link Counter}. They belong to the step's thread. */
public final class Counters {
    private static final Counter[] ALL = Counter.values();

    private final long[] values = new long[ALL.length];

    public long get(Counter counter) {
        return values[counter.ordinal()];
    }

    public void set(Counter counter, long value) {
        values[counter.ordinal()] = value;
    }

    public void add(Counter counter, long amount) {
        values[counter.ordinal()] += amount;
    }

    public void increment(Counter counter) {
        add(counter, 1);
    }

    /** Adds every counter to the open object. */
    public void write(Json json) {
        for (Counter counter : ALL) {
            json.number(counter.key(), get(counter));
        }
    }

    /** Prints the line that ends a run. */
    public void print(Sink sink, boolean asJson) {
        if (asJson) {
            Json json = new Json(2048).begin("counters");
            write(json);
            json.send(sink);
            return;
        }
        Text text = new Text(2048).add("counters:");
        for (Counter counter : ALL) {
            text.add(' ').add(counter.key()).add('=').number(get(counter));
        }
        text.send(sink);
    }
}
