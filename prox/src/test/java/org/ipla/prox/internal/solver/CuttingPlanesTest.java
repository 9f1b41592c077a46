package org.ipla.prox.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ipla.prox.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CuttingPlanesTest {
    /** With x at the mean of a Gaussian the prox is x, so the error of any y is known. */
    @Test
    void theBoundHoldsWhateverTheCorrelationAndIsSharpWithoutOne() {
        Random random = new Random(1);
        for (int run = 0; run < 2000; run++) {
            double correlation = run % 2 == 0 ? 0 : Math.tanh(2 * random.nextGaussian());
            double ratio = Math.exp(random.nextGaussian());
            double[][] precision = {{1, correlation * ratio}, {correlation * ratio, ratio * ratio}};
            double[] x = {1, 2};
            double[] y = {1 + 1e-6 * random.nextGaussian(), 2 + 1e-6 * random.nextGaussian()};
            double error = Math.hypot(y[0] - 1, y[1] - 2);
            Objective objective = new Objective(Gaussian.of(precision, x));
            System.arraycopy(x, 0, objective.x, 0, 2);
            objective.tau = 1e6;
            double bound = new CuttingPlanes(objective, y, 0).sharpen(1);
            assertThat(bound).isBetween(error, correlation == 0 ? 1e-2 : 1);
        }
    }

    /** At the origin the spacing of doubles is subnormal. A face passes once τh is above four times the rounding. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theBoxGrowsFromTheOrigin() {
        Objective objective = new Objective(Gaussian.diagonal(new double[] {1}, new double[1]));
        objective.tau = 1e6;
        assertThat(new CuttingPlanes(objective, new double[1], 1e-3).sharpen(1)).isBetween(7.9e-9, 1e-8);
    }
}
