package whokeyed.hil.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.world.Antenna;

/**
 * What the processor and the reference are told about the sensors. A figure is NaN if its sensor is not fitted, or if it must be learned.
 *
 * @param untracked the share of callers that no sensor tracks
 * @param levels null when they must be learned, or there is no level sensor
 * @param lag the smoother's, in samples; 0 for none
 * @param tables what only a configuration file can say
 */
public record ProcessorSettings(
        double dfSigmaDeg,
        double dfSiteSigmaDeg,
        double dfOffsetDeg,
        double untracked,
        Antenna dfAntenna,
        double radarSigmaDeg,
        double levelRateHz,
        @Nullable Levels levels,
        int lag,
        int stepUs,
        List<ProcessorTable> tables) {
    /** The processor's own default. */
    public static final int USUAL_STEP_US = 1000;

    /** The share of untracked callers that goes with a given finder, whatever the true one. */
    static final double USUAL_UNTRACKED = 0.15;

    /** The level model, with rates in switches per second. */
    public record Levels(double low, double high, double sigma, double riseRate, double fallRate) {}

    /** As arguments of {@code whokeyed run}. */
    public List<String> flags() {
        List<String> flags = new ArrayList<>();
        add(flags, "--df-sigma", dfSigmaDeg);
        add(flags, "--df-site-sigma", dfSiteSigmaDeg);
        add(flags, "--df-offset", dfOffsetDeg);
        add(flags, "--untracked", untracked);
        if (!dfAntenna.equals(Antenna.AT_RADAR)) {
            add(flags, "--df-forward", dfAntenna.forwardM());
            add(flags, "--df-starboard", dfAntenna.starboardM());
        }
        add(flags, "--radar-sigma", radarSigmaDeg);
        add(flags, "--level-rate", levelRateHz);
        if (levels != null) {
            add(flags, "--low", levels.low());
            add(flags, "--high", levels.high());
            add(flags, "--sigma", levels.sigma());
            add(flags, "--rise-rate", levels.riseRate());
            add(flags, "--fall-rate", levels.fallRate());
        }
        if (lag > 0) {
            add(flags, "--lag", lag);
        }
        if (stepUs != USUAL_STEP_US) {
            add(flags, "--step-us", stepUs);
        }
        return flags;
    }

    /** The tables as TOML, given the lines' ports by their names. */
    public String tablesToml(Map<String, String> ports) {
        return tables.stream().map(table -> table.toml(ports)).collect(Collectors.joining());
    }

    private static void add(List<String> flags, String flag, double value) {
        if (!Double.isNaN(value)) {
            flags.add(flag);
            flags.add(plain(value));
        }
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
