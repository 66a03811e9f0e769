package whokeyed.cli.events;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.MarineChannels;

/**
 * One line of a stream, with the keys of {@code docs/reference/events.md}. What is not nullable is there, and numbers
 * are finite.
 */
@JsonTypeInfo(
        use = JsonTypeInfo.Id.NAME,
        include = JsonTypeInfo.As.EXISTING_PROPERTY,
        property = "type",
        visible = true,
        defaultImpl = Event.Other.class)
@JsonSubTypes({
    @JsonSubTypes.Type(
            value = Event.Call.class,
            names = {"call", "calling"}),
    @JsonSubTypes.Type(value = Event.Snapshot.class, name = "snapshot"),
    @JsonSubTypes.Type(value = Event.Finder.class, name = "finder"),
    @JsonSubTypes.Type(value = Event.Health.class, name = "health"),
    @JsonSubTypes.Type(
            value = Event.Dsc.class,
            names = {"dsc", "distress"})
})
public sealed interface Event {
    /** A call, whole or so far. */
    record Call(
            String type,
            double start,
            double end,
            @Nullable Long frequencyHz,
            @Nullable Integer marineChannel,
            @Nullable Double bearingDeg,
            @Nullable Double bearingSigmaDeg,
            @Nullable Long bearings,
            @Nullable String target,
            @Nullable String name,
            @Nullable String beacon,
            @Nullable Boolean distress,
            @Nullable Double heightM,
            @Nullable Boolean onGround,
            double probability,
            @Nullable Double probabilityNone,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Double rangeM,
            @JsonProperty("ellipse_95") @Nullable Region ellipse95,
            @Nullable String noFix,
            @Nullable Boolean overlap,
            @Nullable String finder,
            List<Heard> finders,
            @Nullable Bearing latest,
            List<Candidate> candidates,
            List<String> degraded)
            implements Event {
        /** One that has ended, with only what the log of calls keeps. */
        public static Call ended(
                double start,
                double end,
                @Nullable Long frequencyHz,
                @Nullable Integer marineChannel,
                @Nullable Double bearingDeg,
                @Nullable Double bearingSigmaDeg,
                @Nullable String target,
                @Nullable String name,
                double probability,
                @Nullable Double lat,
                @Nullable Double lon,
                @Nullable Double rangeM,
                List<String> degraded) {
            return new Call(
                    "call",
                    start,
                    end,
                    frequencyHz,
                    marineChannel,
                    bearingDeg,
                    bearingSigmaDeg,
                    null,
                    target,
                    name,
                    null,
                    null,
                    null,
                    null,
                    probability,
                    null,
                    lat,
                    lon,
                    rangeM,
                    null,
                    null,
                    null,
                    null,
                    List.of(),
                    null,
                    List.of(),
                    degraded);
        }

        public boolean hasEnded() {
            return type.equals("call");
        }

        /** Its frequency, or 0 where none is known. */
        public long hertz() {
            return frequencyHz == null ? 0 : frequencyHz;
        }

        /** Whether it goes on from an open call, or has taken its place. A call's frequency may become known late. */
        public boolean supersedes(Call open) {
            return MarineChannels.same(hertz(), open.hertz()) || (open.frequencyHz == null && open.start == start);
        }

        /** Whether it has a bearing, and "none of the tracked targets" is likeliest, for no failed sensor's reason. */
        public boolean matchedNothing() {
            return target == null && bearingDeg != null && degraded.stream().allMatch("levels"::equals);
        }
    }

    /** One of several finders' part in a call: its mean bearing, and its own place. */
    record Heard(
            String finder,
            @Nullable Double bearingDeg,
            @Nullable Double bearingSigmaDeg,
            @Nullable Boolean agrees,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Bearing latest) {
        public Heard {
            requireNonNull(finder);
        }
    }

    /** The ellipse of crossed bearings. */
    record Region(double majorM, double minorM, double bearingDeg) {}

    /** A bearing as it came, and where the antenna was. */
    record Bearing(
            double time,
            double bearingDeg,
            @Nullable Double lat,
            @Nullable Double lon) {}

    /** A target that may be the caller. */
    record Candidate(String target, @Nullable String name, double probability) {
        public Candidate {
            requireNonNull(target);
        }
    }

    /** The whole picture at one time. Streams of the first release have no list of faults or of alerts. */
    record Snapshot(
            double time,
            @Nullable Own own,
            List<Target> targets,
            List<Site> finders,
            @JsonSetter(nulls = Nulls.SET) @Nullable List<Alert> alerts,
            @Nullable Level level,
            List<Sensor> sensors,
            @JsonSetter(nulls = Nulls.SET) @Nullable List<Fault> faults,
            @Nullable Long samplesLost,
            @Nullable Long targetsDropped)
            implements Event {
        public Snapshot withoutLevel() {
            return new Snapshot(
                    time, own, targets, finders, alerts, null, sensors, faults, samplesLost, targetsDropped);
        }
    }

    /** A finder as seen from the station. */
    record Site(String finder, double bearingDeg, double rangeM) {
        public Site {
            requireNonNull(finder);
        }
    }

    /** A digital selective call. Its target is the casualty, if there is one. */
    record Dsc(
            String type,
            double time,
            @Nullable String target,
            @Nullable String name,
            @Nullable String sender,
            @Nullable String nature,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Boolean refined,
            @Nullable Boolean cancelled)
            implements Event {

        public Alert alert() {
            return new Alert(time, target, name, sender, nature, lat, lon);
        }
    }

    /** A distress alert that stands. */
    record Alert(
            double time,
            @Nullable String target,
            @Nullable String name,
            @Nullable String sender,
            @Nullable String nature,
            @Nullable Double lat,
            @Nullable Double lon) {
        /** Tells it from other alerts. A relay may not say who is in distress. */
        public String casualty() {
            return target == null ? "from " + sender : target;
        }
    }

    /** The station's antenna. */
    record Own(
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Double headingDeg) {}

    /** A target as seen from the antenna. */
    record Target(
            String target,
            @Nullable String name,
            @Nullable String beacon,
            @Nullable Boolean distress,
            @Nullable Double heightM,
            @Nullable Boolean onGround,
            List<String> identities,
            double bearingDeg,
            double rangeM,
            @Nullable Double courseDeg,
            @JsonProperty("speed_m_s") @Nullable Double speedMS,
            @Nullable Double ageS) {
        public Target {
            requireNonNull(target);
        }
    }

    /** The carrier channel since the last snapshot. */
    record Level(
            boolean learning,
            @Nullable Double low,
            @Nullable Double high,
            List<Point> trace) {}

    /** The samples of a moment, and what the detector made of them. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"time", "least", "greatest", "probability", "on"})
    record Point(double time, double least, double greatest, double probability, boolean on) {}

    /** A port, and the seconds since each kind of report on it. */
    record Sensor(String port, long frames, long badFrames, Map<String, Double> ageS) {
        public Sensor {
            requireNonNull(port);
        }
    }

    /** A source's fault has begun or ended. */
    record Health(
            String source,
            @Nullable String device,
            String kind,
            boolean ok,
            @Nullable String reason) implements Event {
        public Health {
            requireNonNull(source);
            requireNonNull(kind);
        }

        public Fault fault() {
            return new Fault(source, device, kind, reason);
        }
    }

    /** What is wrong with a source. */
    record Fault(
            String source,
            @Nullable String device,
            String kind,
            @Nullable String reason) {
        public Fault {
            requireNonNull(source);
            requireNonNull(kind);
        }
    }

    /** What has been learned of a finder's errors. The deviations are at equal steps from 000. */
    record Finder(
            @Nullable String finder,
            long calls,
            @Nullable Boolean settled,
            double offsetDeg,
            @Nullable Double offsetSigmaDeg,
            double siteSigmaDeg,
            double sigmaDeg,
            @Nullable Double radarSigmaDeg,
            List<Double> deviationDeg,
            List<Double> deviationSigmaDeg,
            List<String> given)
            implements Event {
        private static final int DIRECTIONS = 36;

        public Finder {
            if (deviationDeg.size() != DIRECTIONS) {
                throw new IllegalArgumentException("the deviation curve is not whole");
            }
        }
    }

    /** An event of any other type, such as an edge or one that a later release adds. */
    record Other(String type) implements Event {
        public Other {
            requireNonNull(type);
        }
    }

    /** A line that is no event. The complaint names the line, what it seems to be, and the mend. */
    record Unusable(String complaint) implements Event {}
}
