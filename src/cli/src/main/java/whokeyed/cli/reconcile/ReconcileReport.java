package whokeyed.cli.reconcile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import whokeyed.analysis.reconcile.Agreement;
import whokeyed.analysis.reconcile.Finding;
import whokeyed.analysis.reconcile.Residual;
import whokeyed.analysis.reconcile.TimeOffset;

/** The results, for people or as one line of JSON. */
final class ReconcileReport {
    private static final int VERSION = 1;

    private ReconcileReport() {}

    static String text(List<ReconciledLink> outcomes) {
        StringBuilder text = new StringBuilder();
        for (ReconciledLink outcome : outcomes) {
            Agreement agreement = outcome.agreement();
            text.append(String.format(
                    Locale.ROOT,
                    "%s: %.1f of %.1f s agree%n",
                    outcome.title(),
                    agreement.agreedSeconds(),
                    agreement.comparedSeconds()));
            if (agreement.agreedSeconds() > 0) {
                List<Double> bias = agreement.bias();
                text.append(String.format(
                        Locale.ROOT,
                        "  %s bias: %+.5f %+.5f %+.5f %s, measured minus true%n",
                        outcome.sensor(),
                        bias.get(0),
                        bias.get(1),
                        bias.get(2),
                        outcome.driver().unit.replace('_', '/')));
                for (int i = 0; i < outcome.observed().size(); i++) {
                    Quantity quantity = outcome.observed().get(i);
                    text.append(String.format(
                            Locale.ROOT,
                            "  %s residual: %.4f before, %.4f after (RMS in %s; precision %.2f)%n",
                            quantity.label(),
                            outcome.rms(i, Residual::before),
                            outcome.rms(i, Residual::after),
                            quantity.unit.replace('_', '/'),
                            outcome.precision(i)));
                }
            }
            for (int i = 0; i < outcome.observed().size(); i++) {
                text.append("  " + outcome.observed().get(i).label() + " time offset: "
                        + offset(outcome.diagnoses().get(i).offset()) + "\n");
            }
            outcome.faults().forEach(fault -> text.append("  fault: " + fault.message() + "\n"));
            for (Finding finding : agreement.findings()) {
                text.append(String.format(
                        Locale.ROOT, "  %s from %.2f to %.2f s%n", kind(finding), finding.start(), finding.end()));
            }
        }
        return text.toString();
    }

    private static String offset(TimeOffset offset) {
        return switch (offset.status()) {
            case FOUND ->
                String.format(
                        Locale.ROOT,
                        "%+.4f s (sigma %.4f), %s",
                        offset.seconds(),
                        offset.sigma(),
                        offset.applied() == 0 ? "taken as none" : "allowed for");
            case GIVEN -> String.format(Locale.ROOT, "%+.4f s, as given", offset.seconds());
            case TOO_LITTLE_MOTION -> "the motion is too slight or too steady to tell";
            case NO_MATCH -> "not found, as the sensors differ";
        };
    }

    static String json(List<ReconciledLink> outcomes) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeBooleanField("reconciled", outcomes.stream().allMatch(ReconciledLink::reconciled));
            for (ReconciledLink outcome : outcomes) {
                figures(json, outcome);
            }
            json.writeArrayFieldStart("flagged");
            for (ReconciledLink outcome : outcomes) {
                for (Finding finding : outcome.agreement().findings()) {
                    json.writeStartObject();
                    json.writeStringField("kind", kind(finding));
                    json.writeStringField("link", outcome.sensor());
                    json.writeNumberField("start_s", finding.start());
                    json.writeNumberField("end_s", finding.end());
                    json.writeEndObject();
                }
            }
            json.writeEndArray();
            json.writeArrayFieldStart("faults");
            for (ReconciledLink outcome : outcomes) {
                for (NamedFault fault : outcome.faults()) {
                    fault(json, outcome, fault);
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void figures(JsonGenerator json, ReconciledLink outcome) throws IOException {
        Agreement agreement = outcome.agreement();
        json.writeFieldName(outcome.sensor() + "_bias_" + outcome.driver().unit);
        if (agreement.agreedSeconds() > 0) {
            json.writeArray(agreement.bias().stream().mapToDouble(b -> b).toArray(), 0, 3);
        } else {
            json.writeNull();
        }
        number(json, outcome.sensor() + "_compared_s", agreement.comparedSeconds());
        number(json, outcome.sensor() + "_agreed_s", agreement.agreedSeconds());
        for (int i = 0; i < outcome.observed().size(); i++) {
            Quantity quantity = outcome.observed().get(i);
            number(json, quantity.label() + "_precision_" + quantity.unit, outcome.precision(i));
            number(json, quantity.label() + "_residual_before_" + quantity.unit, outcome.rms(i, Residual::before));
            number(json, quantity.label() + "_residual_after_" + quantity.unit, outcome.rms(i, Residual::after));
            TimeOffset offset = outcome.diagnoses().get(i).offset();
            String key = quantity.label() + "_time_offset_";
            json.writeStringField(key + "status", offset.status().name().toLowerCase(Locale.ROOT));
            number(json, key + "s", offset.seconds());
            number(json, key + "sigma_s", offset.sigma());
            number(json, key + "applied_s", offset.applied());
        }
    }

    private static void fault(JsonGenerator json, ReconciledLink outcome, NamedFault fault) throws IOException {
        json.writeStartObject();
        json.writeStringField("link", outcome.sensor());
        json.writeStringField("cause", fault.cause());
        json.writeStringField("quantity", fault.quantity().label());
        json.writeFieldName("axes");
        json.writeArray(fault.axes().toArray(String[]::new), 0, fault.axes().size());
        json.writeBooleanField("either_sensor", fault.fault().eitherSensor());
        json.writeStringField("message", fault.message());
        json.writeEndObject();
    }

    private static void number(JsonGenerator json, String key, double value) throws IOException {
        json.writeFieldName(key);
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }

    private static String kind(Finding finding) {
        return finding.kind().name().toLowerCase(Locale.ROOT);
    }
}
