package org.ipla.checks.internal.law;

import java.util.Arrays;
import org.ipla.prox.Gaussian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;

/** The closed form. Its only error is rounding, which grows with the condition number if the precision is not diagonal. */
final class GaussianEvolution implements Evolution {
    private final GaussianChain chain;
    private final double[] mean;
    private final double rounding;

    GaussianEvolution(Gaussian target, Dynamics dynamics, double[] start) {
        chain = GaussianChain.of(target, dynamics, start);
        mean = target.toEigenbasis(target.mean());
        double smallest = Arrays.stream(target.eigenvalues()).min().orElseThrow();
        // The declared curvature is the smallest eigenvalue less the uncertainty of all of them.
        rounding = (64 + start.length) * Vectors.EPSILON
                + 3 * (1 - target.constants().curvature() / smallest);
    }

    @Override
    public Summary at(double k) {
        GaussianMeasure law = chain.at(k);
        GaussianMeasure aboutOrigin = law.movedBy(mean);
        if (!Double.isFinite(aboutOrigin.moment(6))) {
            throw new NumericalException("the chain diverges: its moments overflow");
        }
        Summary exact = new Summary(
                quantity -> switch (quantity) {
                    case SECOND_MOMENT -> aboutOrigin.moment(2);
                    case FOURTH_MOMENT -> aboutOrigin.moment(4);
                    case SIXTH_MOMENT -> aboutOrigin.moment(6);
                    case KL -> law.kl();
                    case W2_SQUARED -> law.w2Squared(chain.target());
                },
                quantity -> 0);
        return new Summary(exact::value, q -> Double.isFinite(exact.value(q)) ? rounding * exact.value(q) : 0);
    }

    @Override
    public double targetMoment(double m) {
        return chain.target().moment(m);
    }
}
