package org.ipla.checks.internal.kernel;

import java.util.Comparator;
import java.util.stream.Stream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;

/**
 * How a user's kernel begins. The trapezoid scheme's recursion does not say how its hidden state u comes from the start,
 * so each usual choice is accepted, and the built-in kernel is started where it has the same law.
 */
enum FirstStep {
    /** As the built-in kernel. */
    SAME(0),
    /** u_0 = x + τ∇V(x)/2. */
    FROM_GRADIENT(0),
    /** u_0 = x. */
    FROM_STATE(0),
    /** As {@link #FROM_GRADIENT}, but a step draws before it moves u. */
    FROM_GRADIENT_LATE(1),
    /** As {@link #FROM_STATE}, but a step draws before it moves u. */
    FROM_STATE_LATE(1);

    // On x²/2 the choices then land over 100 deviations of the noise apart.
    private static final double TAU = 0.4;
    private static final double START = 1000;

    /** The steps that the user's kernel takes before its first noise shows. */
    final int lag;

    FirstStep(int lag) {
        this.lag = lag;
    }

    /** Returns the choice nearest to what the kernel does. A kernel that makes none of them fails the comparison later. */
    static FirstStep of(Scheme scheme, KernelFactory kernels) {
        if (scheme != Scheme.TRAPEZOID) {
            return SAME;
        }
        Potential probe = Gaussian.standard(1);
        double delta = EndPoints.DELTA * Math.sqrt(TAU);
        double[] ends = new double[2];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = new Chain(kernels.create(probe, TAU, delta), new double[] {START}, Noise.of(0, i)).advance(1)[0];
        }
        double readout = 1 / (1 + TAU / 2);
        if (Math.abs(ends[0] - ends[1]) <= 2 * delta) {
            return ends[0] > START * (1 + readout) / 2 ? FROM_GRADIENT_LATE : FROM_STATE_LATE;
        }
        return Stream.of(SAME, FROM_GRADIENT, FROM_STATE)
                .min(Comparator.comparingDouble(choice ->
                        Math.abs(ends[0] - readout * choice.builtInStart(probe, TAU, new double[] {START})[0])))
                .orElseThrow();
    }

    /** Returns the start from which k steps of the built-in kernel have the law of k + lag steps of the user's from x. */
    double[] builtInStart(Potential potential, double tau, double[] x) {
        double[] start = x.clone();
        if (this == FROM_GRADIENT || this == FROM_GRADIENT_LATE) {
            potential.gradient(x, start);
            Vectors.addScaled(x, -tau / 2, start, start);
        } else if (this != SAME) {
            Prox.of(potential).approximate(x, tau / 2, 0, start);
            Vectors.combine(2, start, -1, x, start);
        }
        return start;
    }
}
