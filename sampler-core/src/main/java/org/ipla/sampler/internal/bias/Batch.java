package org.ipla.sampler.internal.bias;

/** What a {@link BiasProbe} measured on one stretch of a chain. */
final class Batch {
    final SteinSums average = new SteinSums();
    final SteinSums stiffest = new SteinSums();

    /** Along the mean gradient, which is 0 under the target. */
    final SteinSums shifted = new SteinSums();

    /** The factor by which draws were shrunk towards the mean, to measure {@link SteinSums#degree}. */
    final double shrinkage;

    int inside;
    int outside;
    int failed;

    /** The residual ∇V − D/τ against D/τ, both along the direction of {@link #shifted}. */
    final ResidualSums residual = new ResidualSums();

    Batch(double shrinkage) {
        this.shrinkage = shrinkage;
    }
}
