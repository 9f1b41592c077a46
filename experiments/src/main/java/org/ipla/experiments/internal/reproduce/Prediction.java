package org.ipla.experiments.internal.reproduce;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.internal.diagnostics.Window;

/** The signed RE that infinitely many replicates would show. Each is empty where the law says that ULA diverges. */
final class Prediction {
    private final Method method;
    private final ExactLaw law;

    Prediction(Example example, Method method, double tau, double[] start) {
        this.method = method;
        law = ExactLaw.of(method.scheme(), example.potentials().get(), tau).from(start);
    }

    OptionalDouble signedRe(Window window, Example.Moment moment) {
        return relative(
                () -> window.average(k -> law.after(k).moment(moment.order()).value()), moment);
    }

    OptionalDouble stationarySignedRe(Example.Moment moment) {
        return relative(() -> law.stationary().moment(moment.order()).value(), moment);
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
