package org.ipla.checks.internal.chain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.KernelFactory;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;

/**
 * How a user's kernel begins. The trapezoid scheme's recursion does not say how its hidden state u comes from the start,
 * so each usual choice is accepted, and the built-in kernel is started where it has the same law.
 *
 * @param lag the steps that the user's kernel takes before its first noise shows: 1 if a step draws before it moves u
 */
record FirstStep(Hidden hidden, int lag) {
    // On x²/2 the choices then land over 100 deviations of the noise apart.
    private static final double TAU = 0.4;
    private static final double[] START = {1000};

    /** u_0 is as in the built-in kernel, or x + τ∇V(x)/2, or x. */
    enum Hidden {
        SAME,
        FROM_GRADIENT,
        FROM_STATE;

        /** Returns the start from which k steps of the built-in kernel have the law of k + lag steps of the user's from x. */
        double[] builtInStart(Potential potential, double tau, double[] x) {
            double[] start = x.clone();
            if (this == FROM_GRADIENT) {
                potential.gradient(x, start);
                Vectors.addScaled(x, -tau / 2, start, start);
            } else if (this == FROM_STATE) {
                Prox.of(potential).approximate(x, tau / 2, 0, start);
                Vectors.combine(2, start, -1, x, start);
            }
            return start;
        }
    }

    /** Returns the choice nearest to what the kernel does. A kernel that makes none of them fails the comparison later. */
    static FirstStep of(Scheme scheme, KernelFactory kernels) {
        if (scheme != Scheme.TRAPEZOID) {
            return new FirstStep(Hidden.SAME, 0);
        }
        Potential probe = Gaussian.standard(1);
        double delta = EndPoints.DELTA * Math.sqrt(TAU);
        double[] ends =
                Vectors.of(2, i -> new Chain(kernels.create(probe, TAU, delta), START, Noise.of(0, i)).advance(1)[0]);
        double readout = 1 / (1 + TAU / 2);
        if (Math.abs(ends[0] - ends[1]) <= 2 * delta) {
            return new FirstStep(ends[0] > START[0] * (1 + readout) / 2 ? Hidden.FROM_GRADIENT : Hidden.FROM_STATE, 1);
        }
        ToDoubleFunction<Hidden> miss =
                choice -> Math.abs(ends[0] - readout * choice.builtInStart(probe, TAU, START)[0]);
        return new FirstStep(Collections.min(List.of(Hidden.values()), Comparator.comparingDouble(miss)), 0);
    }
}
