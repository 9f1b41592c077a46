package org.ipla.sampler.internal.bias;

import java.util.List;

/**
 * Sums over a batch of draws that measure Stein's ratio Cov(x, ∇V) along a direction, or averaged over all directions.
 * Under the target it is 1, and on a Gaussian it is the factor by which the variance is too large.
 *
 * <p>Its plain average is too noisy to show a bias of a few per cent. But a stationary chain x ← x − D(x) + Z loses by
 * its drift the variance that it gains by its noise, so the contraction Cov(x, D)/τ − Var(D)/(2τ) is exactly 1. The ratio
 * is therefore 1 plus the excess Cov(x, ∇V − D/τ) + Var(D)/(2τ), whose noise vanishes with τ as the bias does.
 */
final class SteinSums {
    private double count;
    private double excess;
    private double contraction;
    private double variance;
    private double virial;
    private double shrunkVirial;

    /** Adds one draw's terms. The virial is (x − mean)·∇V, at the draw and at the draw shrunk towards the mean. */
    void add(double excess, double contraction, double variance, double virial, double shrunkVirial) {
        count++;
        this.excess += excess;
        this.contraction += contraction;
        this.variance += variance;
        this.virial += virial;
        this.shrunkVirial += shrunkVirial;
    }

    static SteinSums pool(List<SteinSums> batches) {
        SteinSums all = new SteinSums();
        for (SteinSums batch : batches) {
            all.count += batch.count;
            all.excess += batch.excess;
            all.contraction += batch.contraction;
            all.variance += batch.variance;
        }
        return all;
    }

    /** A far start or a short run scales the excess and the contraction alike, so it is divided out unless near 0. */
    double ratio() {
        return Math.max(Double.MIN_NORMAL, 1 + excess / Math.max(1, Math.max(count / 2, contraction)));
    }

    double sd() {
        return Math.sqrt(variance / Math.max(1, count));
    }

    /** Returns the power p with which the ratio grows as the draws widen: 2 for a Gaussian, 4 for x⁴ and 1 for |x|. */
    double degree(double shrinkage) {
        double degree = Math.log(virial / shrunkVirial) / Math.log(shrinkage);
        return Double.isFinite(degree) ? Math.max(1, degree) : 2;
    }
}
