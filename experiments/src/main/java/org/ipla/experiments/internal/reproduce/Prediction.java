package org.ipla.experiments.internal.reproduce;

import java.util.function.DoubleSupplier;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.Window;

/** The signed RE that infinitely many replicates would show. Each is NaN where the law says that ULA diverges. */
record Prediction(Scheme method, ExactLaw law) {
    Prediction(Example example, Scheme method, Example.Start start) {
        this(
                method,
                ExactLaw.of(method, example.potentials().get(), start.tau()).from(start.point()));
    }

    double signedRe(Window window, Example.Moment moment) {
        return relative(
                () -> window.average(k -> law.after(k).moment(moment.order()).value()), moment);
    }

    double stationarySignedRe(Example.Moment moment) {
        return relative(() -> law.stationary().moment(moment.order()).value(), moment);
    }

    private double relative(DoubleSupplier value, Example.Moment moment) {
        try {
            return value.getAsDouble() / moment.value() - 1;
        } catch (NumericalException failure) {
            if (method != Scheme.ULA) {
                throw failure;
            }
            return Double.NaN;
        }
    }
}
