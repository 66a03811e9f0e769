package whokeyed.cli.locate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.locate.Solution;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.settings.MarineChannels;

/**
 * One case's solution, for programs and for people.
 *
 * @param sigmaGiven whether the user gave the bearings' sigma, so that the region rests on it
 */
record LocateResult(
        Case of,
        Solution solution,
        boolean linked,
        boolean sigmaGiven,
        @Nullable Alternative alternative) {
    /** Below this many spare bearings, doubt about sigma widens a region by a quarter or more. */
    private static final int FEW_SPARE = 8;

    private static final double NOTABLE_WIDENING = 1.25;
    private static final String[] STATE_KEYS = {"east_m", "north_m", "east_m_s", "north_m_s"};

    ObjectNode json() {
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("type", "fix").put("id", of.id);
        if (of.frequencyHz != null) {
            json.put("frequency_hz", of.frequencyHz);
        }
        if (of.marineChannel() != MarineChannels.NONE) {
            json.put("marine_channel", of.marineChannel());
        }
        json.put("observable", solution instanceof Solution.Fix).put("bearings", of.observations.size());
        if (solution instanceof Solution.Unobservable none) {
            json.put("reason", none.reason()).put("advice", advice(none)).put("bearing_deg", none.bearingDeg());
        } else if (solution instanceof Solution.Fix fix) {
            json.put("time", fix.time());
            for (int i = 0; i < STATE_KEYS.length; i++) {
                json.put(STATE_KEYS[i], fix.state()[i]);
            }
            if (of.chart != null) {
                Place place = of.chart.place(fix.state()[0], fix.state()[1]);
                json.put("lat", place.lat()).put("lon", place.lon());
            }
            rows(json.putArray("covariance"), fix.covariance());
            double[][] conservative = fix.conservative();
            if (conservative != null) {
                rows(json.putArray("conservative_covariance"), conservative);
            }
            Ellipse ellipse = Ellipse.of(fix.covariance());
            json.putObject("ellipse_95")
                    .put("major_m", ellipse.majorM())
                    .put("minor_m", ellipse.minorM())
                    .put("bearing_deg", ellipse.bearingDeg());
            json.put("residual_rms_deg", fix.residualRmsDeg()).put("wild_bearings", fix.outliers());
            if (linked) {
                // JSON has no infinity, which is the gain when only the links give a range.
                json.put(
                                "variance_gain",
                                Double.isFinite(fix.varianceGain()) ? Double.valueOf(fix.varianceGain()) : null)
                        .put("contradicted", fix.contradicted());
            }
        }
        if (solution instanceof Solution.Fix fix && !notes(fix).isEmpty()) {
            notes(fix).forEach(json.putArray("notes")::add);
        }
        if (alternative != null) {
            json.set(
                    "alternative",
                    new LocateResult(of, alternative.fix(), false, sigmaGiven, null)
                            .json()
                            .put("premise", alternative.premise()));
        }
        return json;
    }

    private String advice(Solution.Unobservable none) {
        return alternative == null ? none.advice() : offer(alternative) + "; otherwise " + none.advice();
    }

    private static String offer(Alternative simpler) {
        return "if " + simpler.premise() + ", " + simpler.remedy();
    }

    /** Why the region is as wide as it is, or may not be wide enough. */
    private List<String> notes(Solution.Fix fix) {
        Solution.Errors errors = fix.errors();
        List<String> notes = new ArrayList<>();
        if (errors.sigmaExceeded()) {
            notes.add(
                    sigmaGiven
                            ? "WARNING: the bearings scatter more than --sigma allows, so the region is too small"
                            : "the bearings scatter more than expected, so the region goes by their scatter");
        }
        if (errors.correlationIgnored()) {
            notes.add("WARNING: neighbouring bearings err alike, and --sigma takes them as independent; do without it");
        }
        if (errors.sigmaFreedom() < FEW_SPARE) {
            notes.add(format(
                    "the region is wide because only %d spare bearing%s how large the errors are",
                    errors.freedom(), errors.freedom() == 1 ? " shows" : "s show"));
        }
        if (errors.sharedWidening() > NOTABLE_WIDENING) {
            notes.add(format(
                    "the region is %.1f times wider because %s, which does not average out",
                    errors.sharedWidening(),
                    errors.byStation()
                            ? "bearings from one place may share a bias"
                            : "neighbouring bearings may share a correlated error"));
        }
        if (alternative != null) {
            notes.add("WARNING: the bearings fit poorly; " + offer(alternative));
        }
        return notes;
    }

    String text() {
        StringBuilder text = new StringBuilder(of.prefix());
        if (solution instanceof Solution.Unobservable none) {
            text.append(format(
                    "no fix from %d bearing%s, the last %.1f°. %s\n  %s\n",
                    of.observations.size(),
                    of.observations.size() == 1 ? "" : "s",
                    none.bearingDeg(),
                    none.reason(),
                    advice(none)));
        } else if (solution instanceof Solution.Fix fix) {
            describe(fix, text);
        }
        if (alternative != null) {
            String other = new LocateResult(of, alternative.fix(), false, sigmaGiven, null)
                    .text()
                    .substring(of.prefix().length());
            text.append(("if " + alternative.premise() + ": " + other).indent(2));
        }
        return text.toString();
    }

    private void describe(Solution.Fix fix, StringBuilder text) {
        double[] state = fix.state();
        Ellipse ellipse = Ellipse.of(fix.covariance());
        String metres = ellipse.majorM() < 10 ? "%.2f m" : "%.0f m";
        if (of.chart == null) {
            text.append(format("east " + metres + ", north " + metres, state[0], state[1]));
        } else {
            Place place = of.chart.place(state[0], state[1]);
            text.append(format("lat %.5f, lon %.5f", place.lat(), place.lon()));
        }
        if (fix.covariance().length > 2) {
            PlaneVector velocity = new PlaneVector(state[2], state[3]);
            text.append(format(", making %.1f m/s on %.0f°", velocity.length(), (velocity.bearing() + 360) % 360));
        }
        String within = "within " + metres + " along %.0f° and " + metres + " across\n";
        text.append(format("\n  95%% " + within, ellipse.majorM(), ellipse.bearingDeg(), ellipse.minorM()));
        double[][] conservative = fix.conservative();
        if (conservative != null) {
            Ellipse wide = Ellipse.of(conservative);
            text.append(format("  conservatively " + within, wide.majorM(), wide.bearingDeg(), wide.minorM()));
        }
        text.append(format(
                "  from %d bearings, %d of them outliers, that fit to %.2f°\n",
                of.observations.size(), fix.outliers(), fix.residualRmsDeg()));
        notes(fix).forEach(note -> text.append("  ").append(note).append('\n'));
        if (fix.contradicted()) {
            text.append("  WARNING: the bearings contradict what was given as known\n");
        } else if (linked) {
            text.append(
                    Double.isFinite(fix.varianceGain())
                            ? format("  what is known makes the variance %.1f times smaller\n", fix.varianceGain())
                            : "  without what is known there would be no fix\n");
        }
    }

    private static void rows(ArrayNode array, double[][] matrix) {
        for (double[] row : matrix) {
            Arrays.stream(row).forEach(array.addArray()::add);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The number of decimals is chosen as it runs.
    private static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
