package whokeyed.runtime.output;

/** A form in which events can be written, besides the results. */
public interface EventFormat {
    /** Every event and the snapshots, for the page. */
    EventFormat JSON = JsonEvents::new;

    /** A row for each call. */
    EventFormat CSV = CsvEvents::new;

    /** Deltas for a boat's computer. */
    EventFormat SIGNAL_K = sink -> new CallerMarks(new SignalKDeltas(sink));

    /** Sentences for a chart plotter. The first mark has that target number, and others at the same time count down. */
    static EventFormat nmea(String talker, int target) {
        return sink -> new CallerMarks(new NmeaSentences(sink, talker, target));
    }

    Events writerTo(Sink sink);
}
