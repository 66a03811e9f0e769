package whokeyed.cli.filter;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The filter and smoother of one model. Samples are in the file's units, NaN if missing; results are P(high). */
interface Engine {
    /** A new filter. */
    DoubleUnaryOperator filter();

    /** A new smoother, which answers for the sample {@code lag} back, or with NaN until there is one. */
    DoubleUnaryOperator smoother(int lag);

    /** Smooths a whole record, which it may overwrite. */
    IntToDoubleFunction whole(double[] samples);
}
