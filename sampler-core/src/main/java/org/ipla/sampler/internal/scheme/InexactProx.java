package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.Objects;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.UncertifiableDeltaException;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.jspecify.annotations.Nullable;

/** prox(x) + Θ with |Θ| ≤ δ, where Θ is the solver's own error or a modelled one. */
final class InexactProx {
    // An "exact" prox may be off by this share of the noise and of the state: more is a failed solve, not rounding.
    private static final double EXACT = 1e-6;

    final Prox solver;
    final double delta;
    final ProxError source;
    private final double[] minimiser;
    private final double[] push;

    InexactProx(Potential potential, Prox solver, double delta, ProxError source) {
        this.solver = solver;
        this.delta = delta;
        this.source = source;
        minimiser = source == ProxError.OUTWARD ? Minimiser.of(potential) : new double[0];
        push = Vectors.filled(potential.dimension(), 1);
    }

    /** Replaces x by its prox with this step, and returns the bound on the error. Only a random error needs noise. */
    double apply(double[] x, double step, @Nullable Noise noise) {
        return switch (source) {
            case SOLVER -> withinDelta(solver.approximate(x, step, delta, x));
            case NONE -> exact(x, step);
            case CONSTANT, OUTWARD, RANDOM -> pushed(x, step, noise);
        };
    }

    double withinDelta(double bound) {
        if (bound < 0) {
            throw new NumericalException("the prox solver reported a negative error bound, " + bound);
        }
        if (!(bound <= delta)) {
            throw new UncertifiableDeltaException(delta, bound);
        }
        return bound;
    }

    private double exact(double[] x, double step) {
        double bound = solver.approximate(x, step, 0, x);
        if (!(bound <= EXACT * Math.sqrt(2 * step) || bound <= EXACT * Vectors.norm(x))) {
            throw new UncertifiableDeltaException(0, bound);
        }
        return bound;
    }

    private double pushed(double[] x, double step, @Nullable Noise noise) {
        // The push leaves room for the solve's own error, so that |Θ| ≤ δ as the theorems assume.
        double length = delta - withinDelta(solver.approximate(x, step, 0, x));
        if (source == ProxError.OUTWARD) {
            Vectors.addScaled(x, -1, minimiser, push);
        } else if (source == ProxError.RANDOM) {
            Objects.requireNonNull(noise).fillNormal(push);
        }
        if (Vectors.norm(push) == 0) {
            Arrays.fill(push, 1);
        }
        Vectors.addScaled(x, length / Vectors.norm(push), push, x);
        return delta;
    }
}
