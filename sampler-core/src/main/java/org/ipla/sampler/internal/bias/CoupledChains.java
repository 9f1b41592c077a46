package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.Driven;
import org.jspecify.annotations.Nullable;

/**
 * Chains at τ, τ/2 and τ/4 on one Brownian path, from which {@link CoupledBias} extrapolates to τ = 0. They stay close, so
 * their differences are far less noisy than those of independent chains.
 */
public final class CoupledChains {
    /** The number of step sizes. Level l has the step τ/2^l. */
    static final int LEVELS = 3;

    private static final int FINEST_STEPS = 1 << (LEVELS - 1);
    // A draw is at a wall if V is infinite this share of its last move further on.
    private static final double OVERSHOOT = 1e-3;

    private final List<Driven> kernels = new ArrayList<>();
    private final List<double[]> states = new ArrayList<>();
    private final double[][] normals;
    private final double[] fresh;
    private final Noise noise;
    private final UnaryOperator<double[]> variables;
    private final BatchMoments moments;
    private final Potential potential;
    private final Scheme scheme;
    private final double[] probe;
    private long steps;
    private final @Nullable Potential smooth;
    private long atWall;
    private long beyondSmoothPart;

    /**
     * Starts the chains from one typical point.
     *
     * @param judged the same scheme at τ with a prox error of its own, if there is one. That error does not fall with the
     *     step, so this chain runs beside the others and is left out of the extrapolation
     * @param variables gives the functions of a draw whose bias is wanted
     */
    public CoupledChains(
            Supplier<? extends Potential> potentials,
            Discretisation scheme,
            double tau,
            @Nullable Sampler judged,
            UnaryOperator<double[]> variables,
            double[] start,
            Noise noise) {
        this.variables = variables;
        this.noise = noise;
        for (int level = 0; level < LEVELS; level++) {
            kernels.add((Driven) scheme.sampler(Math.scalb(tau, -level)).kernel(potentials.get()));
        }
        if (judged != null) {
            kernels.add((Driven) judged.kernel(potentials.get()));
        }
        kernels.forEach(kernel -> states.add(start.clone()));
        normals = new double[LEVELS][start.length];
        fresh = normals[LEVELS - 1];
        moments = new BatchMoments(kernels.size(), variables.apply(start));
        potential = potentials.get();
        this.scheme = scheme.scheme();
        smooth = this.scheme.usesSplit()
                ? Splits.of(potential).map(HasSplit::smooth).orElse(potential)
                : null;
        probe = new double[start.length];
    }

    /** Takes so many steps of length τ and forgets them, while each chain settles on its own law. */
    public void burnIn(long count) {
        for (long k = 0; k < count; k++) {
            step(false);
        }
    }

    /** Takes a step of length τ. */
    public void advance() {
        double[] finest = states.get(LEVELS - 1);
        Vectors.copy(finest, probe);
        step(true);
        moments.endStep();
        steps++;
        Vectors.combine(1 + OVERSHOOT, finest, -OVERSHOOT, probe, probe);
        if (!(potential.value(probe) < Double.POSITIVE_INFINITY)) {
            atWall++;
            if (smooth != null && !(smooth.value(finest) < Double.POSITIVE_INFINITY)) {
                beyondSmoothPart++;
            }
        }
    }

    public long steps() {
        return steps;
    }

    BatchMoments moments() {
        return moments;
    }

    Scheme scheme() {
        return scheme;
    }

    /** Returns the share of the finest chain's draws that lie on a wall, or beyond one. */
    double shareAtWall() {
        return (double) atWall / (double) steps;
    }

    /** Returns the share of the finest chain's draws at a wall that the scheme's prox, if it has one, knows nothing of. */
    double shareAtUnseenWall() {
        return scheme.hasProx() ? (double) beyondSmoothPart / (double) steps : shareAtWall();
    }

    private void step(boolean counts) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the coupled chains were interrupted");
        }
        for (int part = 0; part < FINEST_STEPS; part++) {
            noise.fillNormal(fresh);
            for (int level = 0; level < LEVELS; level++) {
                int span = FINEST_STEPS >> level;
                if (span > 1) {
                    Vectors.combine(
                            part % span == 0 ? 0 : 1, normals[level], 1 / Math.sqrt(span), fresh, normals[level]);
                }
                if ((part + 1) % span == 0) {
                    move(level, level, counts);
                }
            }
        }
        if (kernels.size() > LEVELS) {
            move(LEVELS, 0, counts);
        }
    }

    private void move(int chain, int level, boolean counts) {
        double[] x = states.get(chain);
        kernels.get(chain).step(x, normals[level], noise);
        if (!Double.isFinite(Vectors.dot(x, x))) {
            throw new NumericalException("a chain diverged");
        }
        if (counts) {
            moments.add(chain, variables.apply(x), Math.scalb(1.0, -level));
        }
    }
}
