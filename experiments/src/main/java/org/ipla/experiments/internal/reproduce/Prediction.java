package org.ipla.experiments.internal.reproduce;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.NumericalException;

/** The signed RE that infinitely many replicates would show. Each is empty where the law says that ULA diverges. */
final class Prediction {
    // Shorter than the 160 steps in which the chains of Table 1 relax; the error in an RE is then below 1e-6.
    private static final int FIRST_PANEL = 100;

    private final Method method;
    private final ExactLaw law;

    Prediction(Example example, Method method, double tau, double[] start) {
        this.method = method;
        law = ExactLaw.of(method.scheme(), example.potentials().get(), tau).from(start);
    }

    OptionalDouble signedRe(Window window, Example.Moment moment) {
        return relative(() -> average(k -> law.after(k).moment(moment.order()).value(), window), moment);
    }

    OptionalDouble stationarySignedRe(Example.Moment moment) {
        return relative(() -> law.stationary().moment(moment.order()).value(), moment);
    }

    /**
     * Returns the mean of f over the window, for an f that settles smoothly: Boole's rule on panels that double in width,
     * and Euler and Maclaurin's half terms to turn the integral into the sum.
     */
    static double average(IntToDoubleFunction f, Window window) {
        if (window.steps() % 4 != 0) {
            throw new IllegalStateException("Boole's rule needs a multiple of 4 steps, not " + window.steps());
        }
        double sum = 0;
        for (int from = window.burnIn(); from < window.last(); ) {
            int h = Math.min(Math.max(FIRST_PANEL, from - window.burnIn()), window.last() - from) / 4;
            int node = from;
            for (int weight : new int[] {7, 32, 12, 32, 7}) {
                sum += 2.0 * h / 45 * weight * f.applyAsDouble(node);
                node += h;
            }
            from += 4 * h;
        }
        return (sum + (f.applyAsDouble(window.last()) - f.applyAsDouble(window.burnIn())) / 2) / window.steps();
    }

    private OptionalDouble relative(DoubleSupplier value, Example.Moment moment) {
        try {
            return OptionalDouble.of(value.getAsDouble() / moment.value() - 1);
        } catch (NumericalException failure) {
            if (method != Method.ULA) {
                throw failure;
            }
            return OptionalDouble.empty();
        }
    }
}
