package org.ipla.checks.internal.chain;

import java.util.Objects;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/**
 * One chain with a kernel of its own, as the runner gives it. Nothing but the kernel changes x, so the kernel may cache
 * what it likes. A step to a NaN, or to where |x|² overflows, ends the case.
 */
public final class Chain {
    private final Kernel kernel;
    private final double[] start;
    private final double[] x;
    private final Noise noise;
    private int steps;

    public Chain(Kernel kernel, double[] start, Noise noise) {
        if (Objects.isNull(kernel)) {
            throw EarlyOutcome.broken("The factory's create(...) returned null in place of a kernel.");
        }
        this.kernel = kernel;
        this.start = start;
        this.noise = noise;
        x = start.clone();
    }

    /** Returns the chain's own array. */
    public double[] state() {
        return x;
    }

    /** Takes more steps, and returns the {@link #state}. */
    public double[] advance(int count) {
        for (int i = 0; i < count; i++) {
            kernel.step(x, noise);
            steps++;
            // Most states are too short to repay the unrolled loop of Vectors.
            double squares = 0;
            for (double entry : x) {
                squares += entry * entry;
            }
            if (!(squares < Double.POSITIVE_INFINITY)) {
                int bad = Vectors.firstNonFinite(x);
                throw EarlyOutcome.broken("Step " + steps + " from " + Vectors.show(start)
                        + (bad >= 0 && Double.isNaN(x[bad])
                                ? " made coordinate " + (bad + 1) + " NaN."
                                : " led to " + Vectors.show(x) + ": the chain diverged.")
                        + " A prox cannot diverge, but an explicit gradient step can.");
            }
        }
        return x;
    }
}
