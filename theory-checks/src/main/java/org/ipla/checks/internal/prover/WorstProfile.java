package org.ipla.checks.internal.prover;

import java.util.List;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;

/** Looks off Gaussians for a larger bias: a stiff bottom with a soft tail on one side or on both. */
public final class WorstProfile {
    // Below this τm a quadrature needs more points than the proofs take time.
    private static final double SHORTEST = 1e-3;

    private WorstProfile() {}

    /** Returns the Gaussian's figure unless a profile's is surely larger. */
    public static Attained bias(Scheme scheme, double tau, PotentialClass v, Attained gaussian) {
        // As for a Gaussian, G² is at most the greatest curvature, and H² its square.
        double top = Math.min(v.g2(), Math.sqrt(v.h2()));
        if (!(Double.isFinite(top + gaussian.value()) && top > v.m() && tau * v.m() >= SHORTEST)) {
            return gaussian;
        }
        double knot = Double.parseDouble(Numbers.rounded(1 / Math.sqrt(top), 2));
        Attained worst = gaussian;
        for (Ramps profile :
                List.of(new Ramps(v.m(), top, v.m(), -knot, knot, 0), new Ramps(v.m(), top, top, -knot / 2, knot, 0))) {
            try {
                ExactLaw.Value bias = ExactLaw.of(scheme, profile.potential(1).potential(), tau)
                        .stationary()
                        .w2();
                double least = bias.value() - bias.error();
                worst = least > worst.value() ? new Attained(least, "separable:" + profile.formula()) : worst;
            } catch (IllegalArgumentException | NumericalException noLaw) {
                return worst;
            }
        }
        return worst;
    }
}
