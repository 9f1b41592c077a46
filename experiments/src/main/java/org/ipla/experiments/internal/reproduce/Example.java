package org.ipla.experiments.internal.reproduce;

import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.special.Gamma;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;

/**
 * One of the paper's first two examples.
 *
 * @param tail the paper's start in the tail
 * @param moments E|Y|², E|Y|⁴ and E|Y|⁶
 */
record Example(Supplier<Potential> potentials, Supplier<double[]> tail, List<Moment> moments) {
    /**
     * E|Y|^order under the target.
     *
     * @param error the standard error of the value
     * @param authors what the paper's RE is measured against, or the value where that is not known
     */
    record Moment(int order, double value, double error, double authors) {
        String label() {
            return "E|Y|" + "²⁴⁶".charAt(order / 2 - 1);
        }
    }

    /** The authors' values are their Metropolis estimates. */
    static Example lightTails() {
        int d = 1000;
        return new Example(
                () -> Potentials.quartic(d),
                () -> Vectors.filled(d, 7),
                List.of(quarticMoment(d, 2, 31.61232), quarticMoment(d, 4, 1000.319), quarticMoment(d, 6, 31684.38)));
    }

    /** The moments are from Hamiltonian Monte Carlo in NumPy, with 200 chains of 5000 draws. */
    static Example ginzburgLandau() {
        return new Example(
                () -> Potentials.ginzburgLandau(5, 2, 0.1, 0.5),
                () -> {
                    double[] spike = new double[125];
                    spike[0] = 100;
                    return spike;
                },
                List.of(
                        new Moment(2, 83.547, 0.011, 83.547),
                        new Moment(4, 7052.8, 1.8, 7052.8),
                        new Moment(6, 601_500, 230, 601_500)));
    }

    double[] origin() {
        return new double[potentials.get().dimension()];
    }

    /** |Y|⁴/4 is Gamma(d/4). */
    private static Moment quarticMoment(int d, int order, double authors) {
        double value = Math.pow(4, order / 4.0) * Math.exp(Gamma.logGamma((d + order) / 4.0) - Gamma.logGamma(d / 4.0));
        return new Moment(order, value, 0, authors);
    }
}
