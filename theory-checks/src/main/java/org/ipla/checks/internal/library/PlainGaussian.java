package org.ipla.checks.internal.library;

/** Independent normal coordinates, beside a target with these precisions and mean 0. All by textbook formulas. */
record PlainGaussian(double[] precisions, double[] means, double[] variances) {
    static PlainGaussian point(double[] precisions, double[] x) {
        return new PlainGaussian(precisions, x, new double[x.length]);
    }

    /** Returns the law after the prox, or after a gradient step. */
    PlainGaussian drifted(double tau, boolean implicit) {
        double[] factors =
                Plain.vector(means.length, i -> implicit ? 1 / (1 + tau * precisions[i]) : 1 - tau * precisions[i]);
        return new PlainGaussian(
                precisions,
                Plain.vector(means.length, i -> factors[i] * means[i]),
                Plain.vector(means.length, i -> factors[i] * factors[i] * variances[i]));
    }

    PlainGaussian plus(double[] shift, double variance) {
        return new PlainGaussian(
                precisions, Plain.along(means, 1, shift), Plain.vector(means.length, i -> variances[i] + variance));
    }

    PlainGaussian after(long steps, double tau, boolean implicit, double[] error) {
        PlainGaussian law = this;
        for (long k = 0; k < steps; k++) {
            law = law.drifted(tau, implicit).plus(error, 2 * tau);
        }
        return law;
    }

    /** Returns E|X|², E|X|⁴ and E|X|⁶, adding one coordinate at a time. */
    double[] moments() {
        double[] sum = new double[3];
        for (int i = 0; i < means.length; i++) {
            sum = ofSum(sum, moments(means[i], variances[i]), 0);
        }
        return sum;
    }

    /** Returns the same of U + V from theirs, for independent lengths and a cosine that is symmetric, with this mean square. */
    static double[] ofSum(double[] u, double[] v, double cosine) {
        return new double[] {
            u[0] + v[0],
            u[1] + v[1] + (2 + 4 * cosine) * u[0] * v[0],
            u[2] + v[2] + (3 + 12 * cosine) * (u[1] * v[0] + u[0] * v[1])
        };
    }

    /** Returns the same of one coordinate. */
    static double[] moments(double mean, double v) {
        double s = mean * mean;
        return new double[] {s + v, s * s + 6 * s * v + 3 * v * v, s * s * s + 15 * v * (s * s + 3 * s * v + v * v)};
    }

    double energy() {
        return Plain.sum(means.length, i -> precisions[i] * (means[i] * means[i] + variances[i]) / 2);
    }

    double kl() {
        return Plain.sum(means.length, i -> {
            double excess = precisions[i] * variances[i] - 1;
            return (precisions[i] * means[i] * means[i] + (excess - Math.log1p(excess))) / 2;
        });
    }

    double w2Squared() {
        return Plain.sum(
                means.length,
                i -> means[i] * means[i] + Math.pow(Math.sqrt(variances[i]) - 1 / Math.sqrt(precisions[i]), 2));
    }
}
