package org.ipla.sampler.internal.scheme;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** Random-walk Metropolis, which proposes x + Z. */
public final class RandomWalkKernel extends MetropolisKernel {
    public static final Description DESCRIPTION = Description.metropolis(
                    "rwm", Description.ofStepSize(RandomWalkKernel::new))
            .alsoNamed("random-walk")
            .withoutGradient();

    private final double noiseScale;

    private RandomWalkKernel(Potential potential, double tau) {
        super(potential);
        noiseScale = Math.sqrt(2 * tau);
    }

    @Override
    void propose(State from, double[] normals, State to) {
        Vectors.addScaled(from.point, noiseScale, normals, to.point);
    }

    @Override
    double logProposalRatio(State from, double[] normals, State to) {
        return 0;
    }
}
