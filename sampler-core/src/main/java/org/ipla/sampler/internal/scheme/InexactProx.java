package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.UncertifiableDeltaException;
import org.ipla.prox.internal.Rescaling;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;

/** prox(x) + Θ with |Θ| ≤ δ, where Θ is the solver's own error or a modelled one. */
final class InexactProx {
    // An "exact" prox may be off by this share of the noise or of the state: more is a failed solve, not rounding.
    private static final double EXACT = 1e-6;
    // Where rounding is allowed for, so is this share of the state.
    private static final double ROUNDING_OF_STATE = 1e-12;

    double largestError;
    private final ProxError source;
    private final Prox solver;
    private final double delta;
    private final double ofNoise;
    private final double ofState;
    private final double[] minimiser;
    private final double[] push;

    /** An error may exceed δ if it is within the settings' allowance, a share of the noise. */
    InexactProx(Potential potential, Ipla settings) {
        boolean isExact = settings.delta() == 0 || settings.error() == ProxError.NONE;
        solver = settings.solver().apply(potential);
        delta = isExact ? 0 : settings.delta();
        source = isExact ? ProxError.NONE : settings.error();
        ofNoise = isExact ? EXACT : settings.allowance();
        ofState = isExact ? EXACT : ofNoise > 0 ? ROUNDING_OF_STATE : 0;
        minimiser = source == ProxError.OUTWARD ? Minimiser.of(potential) : new double[0];
        push = Vectors.filled(isModelled() ? potential.dimension() : 0, 1);
    }

    boolean isModelled() {
        return source != ProxError.SOLVER && source != ProxError.NONE;
    }

    /** Replaces x by its prox with this step. Only an error with a random direction takes from the noise. */
    void apply(double[] x, double step, Noise noise) {
        if (source == ProxError.OUTWARD) {
            Vectors.addScaled(x, -1, minimiser, push);
        }
        double bound = solver.approximate(x, step, isModelled() ? 0 : delta, x);
        accept(bound, x, step);
        // The push leaves room for the solve's own error, so that |Θ| ≤ δ as the theorems assume.
        if (isModelled()) {
            push(x, Math.max(0, delta - bound), step, noise);
        }
    }

    /** As {@link #apply}, but a prox that only rescales leaves x alone and returns its factor. Any other returns 1. */
    double applyButForFactor(double[] x, double squaredNorm, double step, Noise noise) {
        if (source == ProxError.SOLVER && solver instanceof Rescaling radial) {
            double factor = radial.factor(x, squaredNorm, step, delta);
            accept(radial.bound(), x, step);
            return factor;
        }
        apply(x, step, noise);
        return 1;
    }

    private void accept(double bound, double[] x, double step) {
        if (bound < 0) {
            throw new NumericalException("the prox solver reported a negative error bound, " + bound);
        }
        if (!(bound <= delta || bound <= ofNoise * Math.sqrt(2 * step) || bound <= ofState * Vectors.norm(x))) {
            throw new UncertifiableDeltaException(delta, bound);
        }
        largestError = Math.max(largestError, bound);
    }

    /** An outward push comes in as the way from the minimiser to the prox's input. */
    private void push(double[] x, double length, double step, Noise noise) {
        boolean isOutward = source == ProxError.OUTWARD;
        // Rounding must not pick the side of the minimiser.
        if (isOutward
                && Vectors.distance(x, minimiser)
                        > 1e-12 * Math.sqrt(2 * step) + 4 * Vectors.EPSILON * Vectors.norm(minimiser)) {
            Vectors.addScaled(x, -1, minimiser, push);
        } else if (source == ProxError.RANDOM || (isOutward && x.length > 1 && Vectors.norm(push) == 0)) {
            noise.fillNormal(push);
        }
        if (Vectors.norm(push) == 0) {
            Arrays.fill(push, 1);
        }
        Vectors.addScaled(x, length / Vectors.norm(push), push, x);
        largestError = Math.max(largestError, delta);
    }
}
