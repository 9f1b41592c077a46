package org.ipla.sampler.internal.scheme;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** The Metropolis-adjusted Langevin algorithm, which proposes x − τ∇V(x) + Z. A state caches x − τ∇V(x). */
public final class MalaKernel extends MetropolisKernel {
    public static final Description DESCRIPTION =
            Description.metropolis("mala", Description.ofStepSize(MalaKernel::new));

    private final Potential potential;
    private final double tau;
    private final double noiseScale;

    private MalaKernel(Potential potential, double tau) {
        super(potential);
        this.potential = potential;
        this.tau = tau;
        noiseScale = Math.sqrt(2 * tau);
    }

    @Override
    boolean fillCache(State state, String role) {
        potential.gradient(state.point, state.cache);
        Vectors.addScaled(state.point, -tau, state.cache, state.cache);
        double length = Vectors.norm(state.cache);
        if (Double.isNaN(length)) {
            throw new NumericalException("the gradient is NaN at " + role + Vectors.show(state.point));
        }
        return Double.isFinite(length);
    }

    @Override
    void propose(State from, double[] normals, State to) {
        Vectors.addScaled(from.cache, noiseScale, normals, to.point);
    }

    @Override
    double logProposalRatio(State from, double[] normals, State to) {
        double forward = Vectors.dot(normals, normals) / 2;
        Vectors.addScaled(from.point, -1, to.cache, normals);
        return forward - Vectors.dot(normals, normals) / (4 * tau);
    }
}
