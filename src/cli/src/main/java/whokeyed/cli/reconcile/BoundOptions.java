package whokeyed.cli.reconcile;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whokeyed.analysis.reconcile.ErrorBounds;
import whokeyed.runtime.settings.BadInputException;

/** The flags that say what the errors of the sensors and of their clocks can be. */
final class BoundOptions {
    /** A sensor that is given a wider precision is taken to drift more too. */
    private static final double GYRO_DRIFT_SHARE = 0.03;

    private static final double ACCEL_DRIFT_SHARE = 0.2;

    @Option(names = "--gyro-precision", paramLabel = "RAD_S", description = "Default 0.1.")
    private double gyroPrecision = 0.1;

    @Option(
            names = "--attitude-precision",
            paramLabel = "DEG",
            description = "Default 2, or 5 deviations of the attitude's noise if that is more.")
    @Nullable
    Double attitudePrecision;

    @Option(names = "--accel-precision", paramLabel = "M_S2", description = "Default 1.")
    private double accelPrecision = 1;

    @Option(names = "--velocity-precision", paramLabel = "M_S", description = "Default 1.")
    double velocityPrecision = 1;

    @Option(names = "--height-precision", paramLabel = "M", description = "Default 3.")
    double heightPrecision = 3;

    @Option(
            names = "--gyro-drift",
            paramLabel = "RAD_S",
            description = "Largest lasting error beyond the bias (default 0.003, or 0.03 of a wider precision).")
    private @Nullable Double gyroDrift;

    @Option(
            names = "--accel-drift",
            paramLabel = "M_S2",
            description = "Likewise (default 0.2, or 0.2 of a wider precision).")
    private @Nullable Double accelDrift;

    @Option(names = "--max-gyro-bias", paramLabel = "RAD_S", description = "Default 0.35.")
    private double gyroBias = 0.35;

    @Option(names = "--max-accel-bias", paramLabel = "M_S2", description = "Default 2.")
    private double accelBias = 2;

    @Option(names = "--max-scale-error", paramLabel = "SHARE", description = "Default 0.05.")
    private double scale = 0.05;

    @Option(
            names = "--max-time-offset",
            paramLabel = "S",
            description = "How far to search between clocks (default 5; 0 takes them as one).")
    double mostOffset = 5;

    @Option(
            names = "--time-offset",
            paramLabel = "S",
            description = "How much later the attitude is stamped than the rates (default: found from the motion).")
    @Nullable
    Double offset;

    void check() {
        check("--gyro-precision", gyroPrecision, 1e-6, 10);
        check("--attitude-precision", attitudePrecision, 1e-3, 30);
        check("--accel-precision", accelPrecision, 1e-4, 100);
        check("--velocity-precision", velocityPrecision, 1e-3, 100);
        check("--height-precision", heightPrecision, 1e-3, 1000);
        check("--gyro-drift", gyroDrift, 0, 10);
        check("--accel-drift", accelDrift, 0, 100);
        check("--max-gyro-bias", gyroBias, 1e-6, 100);
        check("--max-accel-bias", accelBias, 1e-4, 1000);
        check("--max-scale-error", scale, 0, 10);
        check("--max-time-offset", mostOffset, 0, 120);
        check("--time-offset", offset, -1e10, 1e10);
    }

    ErrorBounds gyro() {
        double drift = gyroDrift == null ? GYRO_DRIFT_SHARE * Math.max(0.1, gyroPrecision) : gyroDrift;
        return new ErrorBounds(gyroPrecision, drift, scale, gyroBias);
    }

    ErrorBounds accel() {
        double drift = accelDrift == null ? ACCEL_DRIFT_SHARE * Math.max(1, accelPrecision) : accelDrift;
        return new ErrorBounds(accelPrecision, drift, scale, accelBias);
    }

    static void check(String flag, @Nullable Double value, double least, double most) {
        if (value != null && !(value >= least && value <= most)) {
            throw new BadInputException(flag + " " + value + ": give a number from " + least + " to " + most);
        }
    }
}
