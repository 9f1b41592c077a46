package org.ipla.sampler.internal.bias;

import java.util.List;

/**
 * Sums that estimate E[∇V] along a direction, by regressing the residual ∇V − D/τ on the drift D/τ. A stationary chain's
 * mean drift is 0, so the intercept is the estimate, even from a chain that has not mixed.
 */
final class ResidualSums {
    private double count;
    private double residual;
    private double drift;
    private double product;
    private double squaredDrift;

    void add(double residual, double drift) {
        count++;
        this.residual += residual;
        this.drift += drift;
        product += residual * drift;
        squaredDrift += drift * drift;
    }

    static ResidualSums pool(List<ResidualSums> batches) {
        ResidualSums all = new ResidualSums();
        for (ResidualSums batch : batches) {
            all.count += batch.count;
            all.residual += batch.residual;
            all.drift += batch.drift;
            all.product += batch.product;
            all.squaredDrift += batch.squaredDrift;
        }
        return all;
    }

    double slope() {
        double spread = count * squaredDrift - drift * drift;
        return spread > 0 ? (count * product - residual * drift) / spread : 0;
    }

    double intercept(double slope) {
        return (residual - slope * drift) / Math.max(1, count);
    }
}
