package whokeyed.cli.predict;

import static whokeyed.cli.predict.Figures.brief;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.telegraph.Prediction;
import whokeyed.analysis.telegraph.SampledSensor;

/** A prediction as it is printed, with the sensor that it was made for, if any. */
record TelegraphReport(Prediction figures, @Nullable SampledSensor sensor) {
    String json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("gamma", figures.gamma())
                .put("mse_filter", figures.mseFilter())
                .put("mse_smoother", figures.mseSmoother())
                .put("error_filter", figures.errorFilter())
                .put("error_smoother", figures.errorSmoother())
                .put("mse_linear_filter", figures.mseLinearFilter())
                .put("mse_linear_smoother", figures.mseLinearSmoother())
                .put("lag_switching_times", figures.lag());
        if (sensor != null) {
            long samples = sensor.samples(figures.lag());
            json.put("lag_samples", samples).put("lag_s", samples / sensor.rateHz());
            caveats().forEach(json.putArray("caveats")::add);
        }
        return json.toString();
    }

    String text() {
        List<String> lines = new ArrayList<>();
        lines.add("gamma " + brief(figures.gamma()) + (sensor == null ? "" : origin(sensor)));
        lines.add("");
        lines.add(row("", "time wrong", "MSE", "MSE if linear"));
        lines.add(row("filter", figures.errorFilter(), figures.mseFilter(), figures.mseLinearFilter()));
        lines.add(row("smoother", figures.errorSmoother(), figures.mseSmoother(), figures.mseLinearSmoother()));
        lines.add("");
        lines.add(advice());
        return String.join("\n", lines);
    }

    /** Each way in which the sensor is not the one that the theory describes. */
    List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (sensor == null) {
            return caveats;
        }
        if (sensor.samplesAreStrong()) {
            caveats.add("these continuous-time figures do not hold with levels " + brief(sensor.contrast())
                    + " sigmas apart: one sample says so much that the sensor will make fewer errors");
        }
        if (sensor.samplesAreSparse()) {
            caveats.add("these continuous-time figures do not hold when a level lasts only "
                    + brief(sensor.rateHz() / Math.max(sensor.riseRate(), sensor.fallRate()))
                    + " samples; check --level-rate");
        }
        if (!sensor.ratesAreEqual()) {
            caveats.add("the rates are unequal (--rise-rate " + brief(sensor.riseRate()) + ", --fall-rate "
                    + brief(sensor.fallRate()) + "), so the figures are a guide: they are exact for "
                    + brief(sensor.switchRate()) + " each way, which switches as often");
        }
        return caveats;
    }

    private static String origin(SampledSensor sensor) {
        return ": levels " + brief(sensor.contrast()) + " sigmas apart, " + brief(sensor.switchRate())
                + " switches and " + brief(sensor.rateHz()) + " samples a second";
    }

    private String advice() {
        if (figures.lag() == 0) {
            return "No lag is needed: the filter is within 10% of the full smoother.";
        }
        String advice = "A lag of " + brief(figures.lag()) + " switching times gets within 10% of the full smoother";
        if (sensor == null) {
            return advice + ".";
        }
        long samples = sensor.samples(figures.lag());
        return advice + ": --lag " + samples + ", or " + brief(samples / sensor.rateHz()) + " s.";
    }

    private static String row(String name, double error, double mse, double linearMse) {
        return row(name, brief(100 * error) + "%", brief(mse), brief(linearMse));
    }

    private static String row(String name, String error, String mse, String linearMse) {
        return String.format(Locale.ROOT, "%-10s%-13s%-13s%s", name, error, mse, linearMse);
    }
}
