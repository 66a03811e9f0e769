package whokeyed.hil.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** What the processor and the reference are told about the sensors. */
public record Model(
        double dfSigmaDeg,
        double dfSiteSigmaDeg,
        double radarSigmaDeg,
        double levelRateHz,
        double low,
        double high,
        double sigma,
        double riseRate,
        double fallRate) {
    /** As arguments of {@code whokeyed run}. */
    public List<String> flags() {
        List<String> flags = new ArrayList<>();
        add(flags, "--df-sigma", dfSigmaDeg);
        add(flags, "--df-site-sigma", dfSiteSigmaDeg);
        add(flags, "--radar-sigma", radarSigmaDeg);
        add(flags, "--level-rate", levelRateHz);
        add(flags, "--low", low);
        add(flags, "--high", high);
        add(flags, "--sigma", sigma);
        add(flags, "--rise-rate", riseRate);
        add(flags, "--fall-rate", fallRate);
        return flags;
    }

    private static void add(List<String> flags, String flag, double value) {
        flags.add(flag);
        flags.add(plain(value));
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
